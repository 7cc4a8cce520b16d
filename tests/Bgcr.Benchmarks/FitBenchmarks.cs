using BenchmarkDotNet.Attributes;
using Bgcr.Core.Fitting;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Preparation;
using Bgcr.Core.Studies;
using Bgcr.Formats.Reading;

namespace Bgcr.Benchmarks;

/// <summary>The main case's fits alone, on one thread.</summary>
[MemoryDiagnoser]
public class FitBenchmarks
{
    private readonly Study study = StudyPreparer.Prepare(DatasetReader.Read(Cases.Main, File.OpenRead, CancellationToken.None), Cases.Main, CancellationToken.None);
    private byte[][] nodes = [];

    [GlobalSetup]
    public void Prepare()
    {
        MathNet.Numerics.Control.UseSingleThread();
        nodes = PackedNodes.Of(study.Counts, study.Tree);
    }

    [GlobalCleanup(Target = nameof(ScalarMathNet))]
    public void CheckAgreement()
    {
        NodeLikelihood widest = NodeLikelihood.Create();
        double difference = Math.Abs(FitAll(widest) - ScalarMathNet());
        Console.WriteLine($"// {widest.Passes / (2.0 * nodes.Length):0.0} passes per fit; the summed log Bayes factors differ from the baseline's by {difference:0.0e0}.");
    }

    [Benchmark(Baseline = true)]
    public double ScalarMathNet() => FitAll(new ScalarLikelihood());

    [Benchmark]
    public double Widest() => FitAll(NodeLikelihood.Create());

    [Benchmark]
    public double Bits256() => FitAll(new VectorLikelihood<Lanes256>());

    [Benchmark]
    public double Bits128() => FitAll(new VectorLikelihood<Lanes128>());

    private double FitAll(NodeLikelihood likelihood)
    {
        NodeFitter fitter = new(NodeModel.Of(study.Spec), likelihood);
        return nodes.Sum(node => fitter.Fit(node, study.Design).LogBayesFactor);
    }
}
