using System.Globalization;
using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Benchmarks;

/// <summary>Analyses through the published app on Azurite, from <c>bgcr submit</c> to the downloaded report.</summary>
internal static partial class StackBenchmarks
{
    public static async Task RunAsync(Command bgcr)
    {
        await OnNewStackAsync([], (_, _, client) =>
        {
            Console.WriteLine($"\nThe main case, first submission: {bgcr.Measure(1, ["submit", .. Cases.Main.Flags()], client).Seconds:0.00} s");
            Console.WriteLine($"The main case, warm: {bgcr.Measure(7, ["submit", .. Cases.Main.Flags()], client).Seconds:0.00} s");
            return Task.CompletedTask;
        });

        await RunFullSizeAsync(bgcr, cores: 2, activitySeconds: 2);

        // The last run has about ten times the activities, which shows what each one costs in time and traffic.
        await RunFullSizeAsync(bgcr, cores: 1, activitySeconds: 2);
        await RunFullSizeAsync(bgcr, cores: 1, activitySeconds: 0.17);
    }

    private static async Task RunFullSizeAsync(Command bgcr, int cores, double activitySeconds)
    {
        // On a 2 GB instance the runtime limits its heap to three quarters of the memory.
        Dictionary<string, string> smallInstance = new()
        {
            ["DOTNET_GCHeapHardLimit"] = $"{1536L << 20:X}",
            ["AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions"] = $"{cores}",
            ["Bgcr__ActivitySeconds"] = $"{activitySeconds}",
        };
        await OnNewStackAsync(smallInstance, async (stack, host, client) =>
        {
            double seconds = bgcr.Measure(1, ["submit", .. SparseStudy.Of(SparseStudy.FullFeatures, SparseStudy.FullSamples).Flags()], client).Seconds;
            Console.WriteLine($"\nThe full-size synthetic study, {cores} at a time, Bgcr__ActivitySeconds = {activitySeconds}: {seconds:0.0} s");
            PrintSteps(host);
            await PrintHistoryAsync(stack);
        });
    }

    private static async Task OnNewStackAsync(Dictionary<string, string> settings, Func<LocalService, HostProcess, Dictionary<string, string>, Task> work)
    {
        await using LocalService stack = await LocalService.StartAsync();
        HostProcess host = await stack.StartHostAsync(new HostOptions { Settings = settings });
        await work(stack, host, new() { ["BGCR_URL"] = host.Url.ToString(), ["BGCR_KEY"] = stack.FunctionKey });
    }

    private static void PrintSteps(HostProcess host)
    {
        Console.WriteLine("\n| step | activities | seconds in all | longest | MB read | MB written | worker's peak MB so far |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (IGrouping<string, Match> step in host.Log.Select(line => StepLine().Match(line)).Where(match => match.Success).GroupBy(match => match.Groups["step"].Value))
        {
            double[] Values(string name) => [.. step.Select(match => double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture))];
            Console.WriteLine($"| {step.Key} | {step.Count()} | {Values("ms").Sum() / 1e3:0.0} | {Values("ms").Max() / 1e3:0.0} "
                + $"| {Values("read").Sum() / 1e6:0.0} | {Values("wrote").Sum() / 1e6:0.0} | {Values("peak").Max():0} |");
        }
    }

    private static async Task PrintHistoryAsync(LocalService stack)
    {
        (int events, int characters) = (0, 0);
        await foreach (TableEntity row in new TableClient(stack.Storage.ConnectionString, "BgcrHistory").QueryAsync<TableEntity>())
        {
            events++;
            characters += row.Sum(cell => cell.Value?.ToString()?.Length ?? 0);
        }

        Console.WriteLine($"\nThe history holds {events} rows and {characters / 1000} thousand characters.");
    }

    [GeneratedRegex(@"Analysis \S+: (?<step>\w+).* took (?<ms>\d+) ms, read (?<read>\d+) bytes, wrote (?<wrote>\d+) bytes; process peak (?<peak>\d+) MB")]
    private static partial Regex StepLine();
}
