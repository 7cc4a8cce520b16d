using static Bgcr.Benchmarks.SparseStudy;

namespace Bgcr.Benchmarks;

/// <summary>Whole processes, from the files to the report.</summary>
internal static class ProcessBenchmarks
{
    public static void Run(Command bgcr)
    {
        Console.WriteLine("\n| work | seconds | CPU seconds | peak MB |\n|---|--:|--:|--:|");
        Row("the main case", 21, Cases.Main.Flags());
        Row("the main case, one thread", 21, [.. Cases.Main.Flags(), "--threads", "1"]);
        Row("the 24 diet comparisons", 5, Cases.DietBatch);
        Row("the 24 diet comparisons, one thread", 5, [.. Cases.DietBatch, "--threads", "1"]);
        Row("Crohn's, every feature", 5, Cases.Crohns.Flags());
        Row("Crohn's, every feature, with subjects", 1, [.. Cases.Crohns.Flags(), "--subject", "host_subject_id"]);
        Row("synthetic, a tenth of the features", 3, Of(FullFeatures / 10, FullSamples).Flags());
        Row("synthetic, a tenth of the samples", 3, Of(FullFeatures, FullSamples / 10).Flags());
        Row("synthetic, full size", 1, Of(FullFeatures, FullSamples).Flags());
        Row("synthetic, full size, one thread", 1, [.. Of(FullFeatures, FullSamples).Flags(), "--threads", "1"]);

        void Row(string work, int runs, string[] flags)
        {
            Usage usage = bgcr.Measure(runs, ["run", .. flags]);
            Console.WriteLine($"| {work} | {usage.Seconds:0.00} | {usage.CpuSeconds:0.00} | {usage.Megabytes:0} |");
        }
    }
}
