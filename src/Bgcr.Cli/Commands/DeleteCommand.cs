using System.CommandLine;
using Bgcr.Cli.Submitting;
using Bgcr.Cli.Terminal;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr delete</c>.</summary>
internal static class DeleteCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        IdArgument id = new();
        UrlOption url = new();
        Command command = new("delete", "Delete an analysis from a service, with its results and its copies of the files.") { id, url };
        command.SetAction(parsed =>
        {
            using ServiceClient service = url.Connect(parsed, cancellation);
            service.Delete(id.Read(parsed));
            Messages.Summary("Deleted.\n");
        });
        return command;
    }
}
