using Bgcr.Core.Graph;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Permutations;

/// <summary>The p-values of a permutation check.</summary>
/// <param name="PValue">For the global Bayes factor, with tau estimated afresh in each permutation.</param>
/// <param name="AdjustedPValues">For each node, against each permutation's largest log Bayes factor (Westfall and Young's single step).</param>
/// <param name="Unconverged">The permuted fits that did not converge.</param>
internal sealed record PermutationTest(double PValue, double[] AdjustedPValues, long Unconverged)
{
    /// <summary>Relabellings that are equivalent to the observed one must count as ties, though their integrals differ by their error.</summary>
    private const double Tie = 1e-4;

    /// <param name="tree">The tree.</param>
    /// <param name="model">The graph's hyperparameters.</param>
    /// <param name="observed">The nodes' log Bayes factors with the real labels.</param>
    /// <param name="permuted">The output of a <see cref="PermutationWorkload"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static PermutationTest Of(BinaryTree tree, GraphModel model, double[] observed, CellGrid permuted, CancellationToken cancellation)
    {
        double[] globals = new double[permuted.RoundCount], maxima = new double[permuted.RoundCount], logBayesFactors = new double[observed.Length];
        long unconverged = 0;
        for (int round = 0; round < permuted.RoundCount; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int node = 0; node < observed.Length; node++)
            {
                logBayesFactors[node] = permuted[node, round][0];
                unconverged += permuted[node, round][1] == 0 ? 1 : 0;
            }

            globals[round] = model.Infer(new TreeGraph(tree, logBayesFactors)).LogBayesFactor;
            maxima[round] = logBayesFactors.Max();
        }

        double global = model.Infer(new TreeGraph(tree, observed)).LogBayesFactor;
        return new PermutationTest(Tail(globals, global), Array.ConvertAll(observed, value => Tail(maxima, value)), unconverged);
    }

    /// <summary>The observed labels count as one more permutation, which makes the p-value valid at any number of them.</summary>
    private static double Tail(double[] reference, double value) => (1.0 + reference.Count(other => other >= value - Tie)) / (1 + reference.Length);
}
