using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Bgcr.Benchmarks;
using Bgcr.TestSupport;

string[] parts = ["kernel", "processes", "stack"];
if (args.Length == 0 || args[1..].Except(parts).Any())
{
    Console.Error.WriteLine($"usage: Bgcr.Benchmarks PATH/TO/bgcr [{string.Join("] [", parts)}]");
    return 2;
}

Command bgcr = new(Path.GetFullPath(args[0]));
string[] chosen = args.Length > 1 ? args[1..] : parts;
if (chosen.Contains("kernel"))
{
    Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7);
    BenchmarkRunner.Run<FitBenchmarks>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Repository.PathOf("artifacts/benchmarks")));
}

if (chosen.Contains("processes"))
{
    ProcessBenchmarks.Run(bgcr);
}

if (chosen.Contains("stack"))
{
    await StackBenchmarks.RunAsync(bgcr);
}

return 0;
