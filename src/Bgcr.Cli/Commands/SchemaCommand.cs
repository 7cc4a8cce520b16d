using System.CommandLine;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr schema</c>.</summary>
internal static class SchemaCommand
{
    public static Command Create()
    {
        Command command = new("schema", "Print the JSON Schema of a spec, for an editor to check and complete it.");
        command.SetAction(_ =>
        {
            using Stream output = Console.OpenStandardOutput();
            output.Write(SpecSchema.ToJson());
        });
        return command;
    }
}
