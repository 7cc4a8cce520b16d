using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Orchestration;

/// <summary>Storage as release 1 left it, with an orchestration of version 1 in flight.</summary>
public sealed class ReleaseOneTests
{
    private const string Interrupted = "03761bfa75e5349c1a5e3f3571b604d8";

    private static readonly string[] Finished = ["02f0deb7a777b7bbdf4c1b396db1c19e", "52860c0629b31bdcda53ad5ffa3fe0f2"];

    [Fact]
    public async Task Its_results_are_served_and_its_interrupted_analysis_finishes()
    {
        using ScratchFolder folder = new();
        await using (GZipStream tar = new(File.OpenRead(SharedData.PathOf("release-1/storage.tar.gz")), CompressionMode.Decompress))
        {
            await TarFile.ExtractToDirectoryAsync(tar, folder.Root, overwriteFiles: false, Cancellation);
        }

        await using LocalService stack = await LocalService.StartAsync(folder["release1-storage"]);
        HostProcess host = await stack.StartHostAsync(new HostOptions { Echo = StepLog.ToFile(nameof(ReleaseOneTests)) });
        using HttpClient http = stack.CreateClient(host);
        List<JsonNode> results = [];
        foreach (string id in Finished.Append(Interrupted))
        {
            JsonNode status = await http.FinishedAsync(id);
            results.Add(JsonNode.Parse((await http.DownloadAllAsync(status))["result.json"])!);
        }

        // All three are of one study, and the third adds only permutations.
        Assert.All(results, result => Assert.Equal((double)results[0]["logBayesFactor"]!, (double)result["logBayesFactor"]!, 1e-9));
        Assert.Equal(1999, (int)results[^1]["provenance"]!["spec"]!["permutations"]!);
        Assert.Equal(3, host.ComputedItems(Interrupted).Distinct().Count());
        Assert.Empty(host.Failures(Interrupted));
        await stack.OrchestrationEndedAsync(Interrupted);
    }
}
