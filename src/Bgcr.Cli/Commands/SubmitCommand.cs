using System.CommandLine;
using Bgcr.Cli.Running;
using Bgcr.Cli.Submitting;
using Bgcr.Cli.Terminal;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr submit</c>.</summary>
internal static class SubmitCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        UrlOption url = new();
        OutOption output = new();
        Option<bool> detach = new("--detach") { Description = "Prints the analysis's id and does not wait. bgcr fetch picks it up." };
        Command command = new("submit", "Run on a Bgcr service: upload, wait, and download the results.") { url, output, detach };
        SpecOptions options = new(command, SpecKeys.All);
        command.SetAction(parsed =>
        {
            LocalSpec spec = options.Read(parsed);
            SpecDocument document = spec.Draft.Complete();
            using ServiceClient service = url.Connect(parsed, cancellation);
            using Delivery? delivery = parsed.GetValue(detach) ? null : new(output.Read(parsed, spec, document), cancellation);
            ServiceStatus status = Send(service, document, spec);
            RemoteRun run = new(service, cancellation);
            if (delivery is not null)
            {
                Messages.Note($"Submitted as {status.Id}.");
                return run.Collect(status, delivery);
            }

            Messages.Summary(status.Id + "\n");
            Messages.Note($"Submitted. Pick it up with: {run.HowToFetch(status.Id)}");
            return ExitCode.Success;
        });
        return command;
    }

    private static ServiceStatus Send(ServiceClient service, SpecDocument document, LocalSpec spec)
    {
        using ProgressLine progress = new("uploading");
        using Upload upload = new(document, spec.Open);
        return upload.Send(service, progress);
    }
}
