using System.CommandLine;
using Bgcr.Core;

namespace Bgcr.Cli.Commands;

/// <summary>An analysis on the service.</summary>
internal sealed class IdArgument : Argument<string>
{
    public IdArgument()
        : base("id") => Description = "The id that bgcr submit or bgcr list printed.";

    public string Read(ParseResult parsed) => parsed.GetRequiredValue(this) is var id && id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
        ? id
        : throw new InputException($"\"{id}\" is not the id of an analysis. Give one that bgcr submit or bgcr list printed.", field: "id");
}
