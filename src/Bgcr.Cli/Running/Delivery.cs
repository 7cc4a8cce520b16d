using Bgcr.Cli.Terminal;
using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Formats.Specs;
using Bgcr.Formats.Writing;
using Bgcr.Reports;

namespace Bgcr.Cli.Running;

/// <summary>Hands results to the user: the files into a folder, the summary to standard output and the warnings to standard error.</summary>
internal sealed class Delivery(string path, CancellationToken cancellation) : IDisposable
{
    private readonly ResultFolder folder = new(path);

    public static IEnumerable<OutputFile> FilesOf(Result result) => [.. ResultFiles.Of(result), .. ReportFiles.Of(result)];

    public static IEnumerable<OutputFile> FilesOf(BatchResult batch) => [.. ResultFiles.Of(batch), .. ReportFiles.Of(batch)];

    public void Add(IEnumerable<OutputFile> files, string subfolder = "")
    {
        cancellation.ThrowIfCancellationRequested();
        folder.Add(files, subfolder);
    }

    public void Finish(string summary, IEnumerable<Warning>? warnings = null)
    {
        cancellation.ThrowIfCancellationRequested();
        IReadOnlyList<string> notes = folder.Commit();
        Console.Out.Write(Messages.Printable(KeyMentions.AsFlags(summary)));
        Messages.Warnings(warnings ?? []);
        foreach (string note in notes)
        {
            Messages.Warning(note);
        }

        string page = Path.Combine(path, File.Exists(Path.Combine(path, ResultFiles.BatchName)) ? "index.html" : "report.html");
        Console.Out.WriteLine(Messages.Printable($"\nThe results are in {path}. Open {page} in a browser."));
    }

    public void Dispose() => folder.Dispose();
}
