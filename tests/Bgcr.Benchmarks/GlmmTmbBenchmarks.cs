using System.Diagnostics;
using System.Globalization;
using Bgcr.Core.Fitting;
using Bgcr.Core.Specs;
using Bgcr.TestSupport;
using MathNet.Numerics.Statistics;

namespace Bgcr.Benchmarks;

/// <summary>Fits with subjects beside glmmTMB's beta-binomial mixed model, for time and as an outside check of the effect.</summary>
internal static class GlmmTmbBenchmarks
{
    private const int NodeCount = 12;

    /// <summary>With this many samples on each side the priors hardly count, so maximum likelihood should agree.</summary>
    private const int FewestOnEachSide = 50;

    public static void Run()
    {
        Console.WriteLine(
            "\n| study | nodes that glmmTMB fits | ms a node | glmmTMB's | correlation of effects | median and largest gap, in sds | median ratio of sds |"
            + "\n|---|--:|--:|--:|--:|--:|--:|");
        Compare("RISK", Cases.Risk);
        Compare("RISK pairs", Cases.RiskPairs);
    }

    private static void Compare(string name, AnalysisSpec spec)
    {
        PreparedCase study = PreparedCase.Of(spec with { Subject = "subject" });
        study = study with { Nodes = Array.FindAll(study.Nodes, IsWellObserved) };
        byte[][] nodes = [.. study.Sample(NodeCount).Select(node => study.Nodes[node])];

        NodeFitter fitter = new(study.Model);
        fitter.Fit(nodes[0], study.Design);
        TimeSpan before = Environment.CpuUsage.TotalTime;
        EffectPosterior[] ours = Array.ConvertAll(nodes, node => fitter.Fit(node, study.Design).Effects[0]);
        double milliseconds = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / nodes.Length;

        Peer[] theirs = RunR(nodes.SelectMany((node, index) => Lines(study, node, index)));
        (EffectPosterior Ours, Peer Theirs)[] both = [.. ours.Zip(theirs).Where(pair => double.IsFinite(pair.Second.Sd))];
        double[] gaps = [.. both.Select(pair => Math.Abs(pair.Ours.Mean - pair.Theirs.Effect) / pair.Theirs.Sd)];
        double correlation = Correlation.Pearson(both.Select(pair => pair.Ours.Mean), both.Select(pair => pair.Theirs.Effect));
        Console.WriteLine(
            $"| {name} | {both.Length} of {nodes.Length} | {milliseconds:0.0} | {1000 * theirs.Average(peer => peer.Seconds):0} | {correlation:0.0000} "
            + $"| {gaps.Median():0.000}, {gaps.Max():0.00} | {both.Select(pair => pair.Ours.Sd / pair.Theirs.Sd).Median():0.000} |");
    }

    private static bool IsWellObserved(byte[] node)
    {
        NodeCounts counts = new();
        counts.Unpack(node);
        return counts.Length - Math.Max(counts.Left.Count(0.0), counts.Right.Count(0.0)) >= FewestOnEachSide;
    }

    private static IEnumerable<string> Lines(PreparedCase study, byte[] node, int index)
    {
        NodeCounts counts = new();
        counts.Unpack(node);
        for (int i = 0; i < counts.Length; i++)
        {
            int sample = counts.Samples[i];
            IEnumerable<double> covariates = study.Design.Terms.SelectMany(term => term.Columns).Select(column => column[sample]);
            double[] cells = [index, counts.Left[i], counts.Right[i], study.Design.Subjects![sample], study.Design.Groups[sample], .. covariates];
            yield return string.Join('\t', cells);
        }
    }

    private static Peer[] RunR(IEnumerable<string> lines)
    {
        using ScratchFolder folder = new();
        string input = Path.Combine(folder.Root, "nodes.tsv");
        File.WriteAllLines(input, lines);
        string script = Repository.PathOf("tests/Bgcr.Benchmarks/glmmtmb.R");
        using Process r = Process.Start(new ProcessStartInfo("Rscript", [script, input]) { RedirectStandardOutput = true })!;
        string output = r.StandardOutput.ReadToEnd();
        r.WaitForExit();
        if (r.ExitCode != 0)
        {
            throw new InvalidOperationException("glmmtmb.R failed. It needs R and glmmTMB; Debian's package is r-cran-glmmtmb.");
        }

        return Array.ConvertAll(output.Split('\n', StringSplitOptions.RemoveEmptyEntries), Peer.Parse);
    }

    private sealed record Peer(double Effect, double Sd, double Seconds)
    {
        public static Peer Parse(string line) =>
            Array.ConvertAll(line.Split('\t'), cell => double.Parse(cell, CultureInfo.InvariantCulture)) is [double effect, double sd, double seconds]
                ? new Peer(effect, sd, seconds)
                : throw new FormatException($"glmmtmb.R wrote '{line}'.");
    }
}
