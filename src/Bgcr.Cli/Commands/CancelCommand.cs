using System.CommandLine;
using Bgcr.Cli.Submitting;
using Bgcr.Cli.Terminal;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr cancel</c>.</summary>
internal static class CancelCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        IdArgument id = new();
        UrlOption url = new();
        Command command = new("cancel", "Stop an analysis on a service.") { id, url };
        command.SetAction(parsed =>
        {
            using ServiceClient service = url.Connect(parsed, cancellation);
            service.Cancel(id.Read(parsed));
            Messages.Summary("Cancelled.\n");
        });
        return command;
    }
}
