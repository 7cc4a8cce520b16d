namespace Bgcr.Functions.Storage;

/// <summary>The blob containers of the app, all in the account of <c>AzureWebJobsStorage</c>.</summary>
internal static class Containers
{
    /// <summary>Where a spec or a zip starts an analysis. The app only reads it, and deletes an upload with its analysis.</summary>
    public const string Inbox = "inbox";

    /// <summary>The only blobs that a spec sent over HTTP can name. The app only reads it.</summary>
    public const string Inputs = "inputs";

    /// <summary>The result files, and the <c>status.json</c> of each upload to the inbox.</summary>
    public const string Results = "results";

    /// <summary>The app's own record of each analysis, and the inputs that it was asked to keep.</summary>
    public const string Records = "records";

    /// <summary>Uploads, pinned inputs and the pieces of running analyses. A lifecycle rule removes what is left behind.</summary>
    public const string Scratch = "scratch";

    public static IReadOnlyList<string> All { get; } = [Inbox, Inputs, Results, Records, Scratch];
}
