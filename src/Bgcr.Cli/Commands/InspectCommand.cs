using System.CommandLine;
using Bgcr.Cli.Inspecting;
using Bgcr.Cli.Terminal;
using Bgcr.Core.Inspection;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr inspect</c>.</summary>
internal static class InspectCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        Command command = new("inspect", "Show what the files hold and how they fit together, without fitting anything.");
        SpecOptions options = new(command, [.. SpecKeys.Inputs, .. SpecKeys.Columns]);
        command.SetAction(parsed =>
        {
            LocalSpec local = options.Read(parsed);
            AnalysisSpec spec = local.Draft.ForInspection();
            Inspection inspection = DatasetInspector.Inspect(DatasetReader.Read(spec, local.Open, cancellation), spec);
            Messages.Summary(InspectionText.Of(inspection));
            Messages.Warnings(inspection.Warnings);
        });
        return command;
    }
}
