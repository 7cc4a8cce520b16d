using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Bgcr.Benchmarks;
using Bgcr.TestSupport;

string[] parts = ["kernel", "processes", "synthetic", "release-1", "cost", "accuracy", "glmmtmb", "stack"];
if (args is not [string current, string release1, .. string[] named] || named.Except(parts).Any())
{
    Console.Error.WriteLine($"usage: Bgcr.Benchmarks PATH/TO/bgcr PATH/TO/RELEASE-1/bgcr [{string.Join("] [", parts)}]");
    return 2;
}

Command bgcr = new(Path.GetFullPath(current)), earlier = new(Path.GetFullPath(release1));
bool passed = true;
foreach (string part in named.Length > 0 ? named : parts)
{
    switch (part)
    {
        case "kernel":
            Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(5);
            BenchmarkRunner.Run<FitBenchmarks>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Repository.PathOf("artifacts/benchmarks")));
            break;
        case "processes":
            new ProcessBenchmarks(bgcr, earlier).RunRealStudies();
            break;
        case "synthetic":
            new ProcessBenchmarks(bgcr, earlier).RunSyntheticStudies();
            break;
        case "release-1":
            passed &= new ReleaseBenchmarks(bgcr, earlier).Run();
            break;
        case "cost":
            passed &= CostBenchmarks.Run();
            break;
        case "accuracy":
            AccuracyBenchmarks.Run();
            break;
        case "glmmtmb":
            GlmmTmbBenchmarks.Run();
            break;
        default:
            await StackBenchmarks.RunAsync(bgcr);
            break;
    }
}

return passed ? 0 : 1;
