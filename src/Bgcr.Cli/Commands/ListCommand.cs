using System.CommandLine;
using System.Globalization;
using Bgcr.Cli.Submitting;
using Bgcr.Cli.Terminal;
using Bgcr.Core;

namespace Bgcr.Cli.Commands;

/// <summary><c>bgcr list</c>.</summary>
internal static class ListCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        UrlOption url = new();
        Option<int> limit = new("--limit") { Description = "How many to list.", HelpName = "N", DefaultValueFactory = _ => 20 };
        Command command = new("list", "List the analyses on a service, newest first.") { url, limit };
        command.SetAction(parsed =>
        {
            int most = parsed.GetValue(limit);
            if (most < 1)
            {
                throw new InputException("--limit must be at least 1.", field: "limit");
            }

            using ServiceClient service = url.Connect(parsed, cancellation);
            ServiceStatus[] listed = [.. service.List(pageSize: most).Take(most)];
            Messages.Summary(string.Concat(listed.Select(status => LineOf(status).ReplaceLineEndings(" ") + "\n")));
            if (listed.Length == 0)
            {
                Messages.Note("The service has no analyses.");
            }
            else if (listed.Length == most)
            {
                Messages.Note("There may be older ones. Raise --limit to see them.");
            }
        });
        return command;
    }

    private static string LineOf(ServiceStatus status)
    {
        string when = status.CreatedAt?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture) ?? "";
        string state = status is { IsFinished: false, Progress: { } share } ? $"{status.State} {(int)(100 * share)}%" : status.State;
        return $"{status.Id}  {when}  {state,-12}  {status.Name ?? status.Upload}".TrimEnd();
    }
}
