using System.CommandLine;
using Bgcr.Cli.Running;
using Bgcr.Cli.Submitting;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr fetch</c>.</summary>
internal static class FetchCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        IdArgument id = new();
        UrlOption url = new();
        Option<string> output = new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
        Command command = new("fetch", "Pick up an analysis on a service: wait for it, and download the results.") { id, url, output };
        command.SetAction(parsed =>
        {
            using ServiceClient service = url.Connect(parsed, cancellation);
            using Delivery delivery = new(parsed.GetRequiredValue(output), cancellation);
            return new RemoteRun(service, cancellation).Collect(service.Status(id.Read(parsed)), delivery);
        });
        return command;
    }
}
