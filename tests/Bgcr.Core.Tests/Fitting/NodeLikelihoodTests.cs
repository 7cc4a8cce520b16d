using Bgcr.Core.Fitting;
using Bgcr.Core.Fitting.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace Bgcr.Core.Tests.Fitting;

public sealed class NodeLikelihoodTests
{
    private static readonly double[] GroupNu = [3, 250, 0.2];

    public static TheoryData<int> Widths => [64, 128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_value_matches_MathNet_at_every_length_around_a_vector_and_a_block(int width)
    {
        // One instance throughout: nothing of a longer node may linger in its buffers.
        NodeLikelihood likelihood = OfWidth(width);
        foreach (int length in Enumerable.Range(183, 19).Append(401).Concat(Enumerable.Range(3, 17)))
        {
            SampleNode distinct = SampleNode.Draw(length, length, covariates: 2, groups: 3);
            foreach (SampleNode node in new[] { distinct, distinct.WithCovariatesRounded(0.25), distinct.WithCovariatesRounded(100) })
            {
                (double[] parameters, NewtonSystem system) = Load(likelihood, node);
                Assert.Equal(Reference(node, parameters), likelihood.Evaluate(parameters, system) + likelihood.Offset, 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_gradient_and_Hessian_match_finite_differences(int width)
    {
        const double h = 1e-5;
        NodeLikelihood likelihood = OfWidth(width);
        SampleNode node = SampleNode.Draw(1, 605, covariates: 4, groups: 3, subjects: 5, subjectSd: 1).WithCovariatesRounded(2);
        (double[] parameters, NewtonSystem system) = Load(likelihood, node);
        (double Value, double[] Gradient) At(int index, double shift)
        {
            double[] moved = [.. parameters];
            moved[index] += shift;
            return (likelihood.Evaluate(moved, system), system.Gradient.ToArray());
        }

        double[] gradient = At(0, 0).Gradient;
        Matrix<double> information = Dense(system);
        for (int i = 0; i < parameters.Length; i++)
        {
            ((double above, double[] gradientAbove), (double below, double[] gradientBelow)) = (At(i, h), At(i, -h));
            Assert.Equal((above - below) / (2 * h), gradient[i], 1e-4);
            for (int j = 0; j < parameters.Length; j++)
            {
                Assert.Equal((gradientBelow[j] - gradientAbove[j]) / (2 * h), information[i, j], 1e-4);
            }
        }
    }

    [Fact]
    public void Far_out_on_the_logit_scale_the_value_is_still_right()
    {
        NodeLikelihood likelihood = NodeLikelihood.Create();
        SampleNode node = SampleNode.Alternating([5, 0, 9, 2], [0, 4, 3, 0]);
        (_, NewtonSystem system) = Load(likelihood, node);
        foreach (double[] parameters in new double[][] { [99, 0], [101, 0], [-300, 0], [-250, 500] })
        {
            Assert.Equal(Reference(node, parameters), likelihood.Evaluate(parameters, system) + likelihood.Offset, 1e-9);
        }
    }

    [Fact]
    public void The_arrow_shaped_system_solves_like_the_dense_one()
    {
        NodeLikelihood likelihood = NodeLikelihood.Create();
        (double[] parameters, NewtonSystem system) = Load(likelihood, SampleNode.Draw(2, 60, covariates: 3, groups: 3, subjects: 9, subjectSd: 1));
        CoefficientPrior prior = new(SampleNode.Defaults);
        prior.Reset(likelihood.NullColumns, likelihood.EffectColumns);
        likelihood.Evaluate(parameters, system);
        likelihood.RefillWithPositiveCurvature(system);
        prior.AddTo(system, parameters);
        Matrix<double> dense = Dense(system);
        Vector<double> expected = dense.Solve(Vector<double>.Build.Dense(system.Gradient.ToArray()));

        double[] step = new double[parameters.Length];
        Assert.True(system.TryFactor());
        system.Solve(step);

        Assert.Equal(0, (expected - Vector<double>.Build.Dense(step)).InfinityNorm(), 1e-9);
        Assert.Equal(dense.Cholesky().DeterminantLn, system.LogDeterminant(), 1e-9);
        Assert.Equal(dense.Inverse()[4, 4], system.Variance(4), 1e-10);
    }

    [Fact]
    public void Newton_steps_allocate_nothing_and_recover_from_an_indefinite_start()
    {
        SampleNode node = SampleNode.Draw(3, 300, nu: 2000, depth: 3000, covariates: 2);
        NodeLikelihood likelihood = NodeLikelihood.Create();
        (double[] parameters, NewtonSystem system) = Load(likelihood, node);
        likelihood.SetNu([1000]);
        CoefficientPrior prior = new(SampleNode.Defaults);
        prior.Reset(3, 1);
        ModeFinder finder = new(likelihood, prior);
        finder.Resize(4, 0);
        finder.Find(parameters, null);
        double[] far = [9, 0, 0, -1];
        likelihood.Evaluate(far, system);
        Assert.False(system.TryFactor());

        long before = GC.GetAllocatedBytesForCurrentThread();
        (double logEvidence, bool converged) = finder.Find(far, null);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(converged);
        Assert.Equal(new DenseLaplace(node, alternative: true).LogEvidence(1000), logEvidence + likelihood.Offset, 1e-4);
    }

    private static NodeLikelihood OfWidth(int width) => width switch
    {
        512 => new VectorLikelihood<Lanes512>(),
        256 => new VectorLikelihood<Lanes256>(),
        128 => new VectorLikelihood<Lanes128>(),
        _ => new VectorLikelihood<Lanes64>(),
    };

    private static (double[] Parameters, NewtonSystem System) Load(NodeLikelihood likelihood, SampleNode node)
    {
        NodeCounts counts = new();
        counts.Unpack(node.Pack());
        likelihood.Load(counts, node.Design);
        likelihood.SetNu(GroupNu.AsSpan(0, node.Design.GroupCount));
        NewtonSystem system = new();
        system.Resize(likelihood.NullColumns + likelihood.EffectColumns, likelihood.SubjectCount);
        return ([.. Enumerable.Range(1, system.Size).Select(i => Math.Sin(i) / 2)], system);
    }

    private static double Reference(SampleNode node, double[] parameters) => Enumerable.Range(0, node.Length).Sum(i =>
        ScalarBetaBinomial.LogLikelihood(node.Row(i, true).Zip(parameters, (x, beta) => x * beta).Sum(), GroupNu[node.Design.Groups[i]], node.Left[i], node.Right[i]));

    private static Matrix<double> Dense(NewtonSystem system) => Matrix<double>.Build.Dense(system.Size, system.Size, (i, j) =>
    {
        (int row, int column, int corner) = (Math.Max(i, j), Math.Min(i, j), system.Columns);
        return row < corner ? system.Row(row)[column] : column < corner ? system.Border(row - corner)[column] : i == j ? system.SubjectDiagonal[i - corner] : 0;
    });
}
