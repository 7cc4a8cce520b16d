using System.CommandLine;
using System.Globalization;
using Bgcr.Cli.Running;
using Bgcr.Core;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr run</c>, and <c>bgcr simulate</c>, which is a run whose spec has a simulation.</summary>
internal static class RunCommand
{
    private const int MostThreads = 1024;

    public static Command Create(CancellationToken cancellation) =>
        Build(new("run", "Compare groups of samples, and write the results and a report."), SpecKeys.Analysis, [], cancellation);

    public static Command CreateSimulate(CancellationToken cancellation) => Build(
        new("simulate", "Plant signals in random splits of a study, and measure each method's false alarms and power."),
        [.. SimulationKeys.All, .. SpecKeys.Analysis],
        [new(SimulationKeys.Section, true)],
        cancellation);

    private static Command Build(Command command, IReadOnlyList<SpecKey> keys, SpecSetting[] implied, CancellationToken cancellation)
    {
        OutOption output = new();
        Option<string> threads =
            new("--threads") { Description = "The threads to use; by default one per core. Results do not depend on it.", HelpName = "N" };
        command.Add(output);
        SpecOptions options = new(command, keys);
        command.Add(threads);
        command.SetAction(parsed =>
        {
            LocalSpec spec = options.Read(parsed);
            SpecDocument document = (spec.Draft with { Overrides = [.. implied, .. spec.Draft.Overrides] }).Complete();
            return new LocalRun(ThreadCount(parsed.GetValue(threads)), cancellation).Run(document, spec.Open, output.Read(parsed, spec, document));
        });
        return command;
    }

    private static int ThreadCount(string? given) => given switch
    {
        null => Environment.ProcessorCount,
        _ when int.TryParse(given, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= MostThreads => count,
        _ => throw new InputException($"--threads must be a whole number from 1 to {MostThreads}, not \"{given}\".", field: "threads"),
    };
}
