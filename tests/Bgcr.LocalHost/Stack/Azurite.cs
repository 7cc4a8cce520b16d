using System.Security.Cryptography;
using Bgcr.TestSupport;

namespace Bgcr.LocalHost.Stack;

/// <summary>The pinned storage emulator, on free ports and with a key of its own.</summary>
internal sealed class Azurite(ChildProcess process, StorageAccount account, bool persistent) : IAsyncDisposable
{
    // Azurite saves its data on SIGTERM, but may then wait for open connections.
    private const string EndWithParent =
        "data:text/javascript,process.stdin.on('end', () => { process.kill(process.pid); setTimeout(process.exit, 8000).unref(); }).resume()";

    private static readonly string[] Services = ["blob", "queue", "table"];

    public static string Program { get; } = Repository.PathOf("tests/azurite/node_modules/azurite/dist/src/azurite.js");

    public StorageAccount Account => account;

    public static async Task<Azurite> StartAsync(string? dataFolder)
    {
        string key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(64));
        string[] storage = dataFolder is null ? ["--inMemoryPersistence"] : ["--location", Directory.CreateDirectory(dataFolder).FullName];
        string[] arguments =
        [
            "--import", EndWithParent, Program, "--silent", "--skipApiVersionCheck", "--disableTelemetry", .. storage,
            .. Services.SelectMany(service => new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0" }),
        ];
        ChildProcess process = new("node", arguments, new Dictionary<string, string> { ["AZURITE_ACCOUNTS"] = $"{StorageAccount.Name}:{key}" });

        async Task<int> PortAsync(string service) =>
            new Uri(await process.ReadAnnouncementAsync($"Azurite {service} service is successfully listening at ")).Port;

        StorageAccount account = new(key, await PortAsync("Blob"), await PortAsync("Queue"), await PortAsync("Table"));
        return new Azurite(process, account, persistent: dataFolder is not null);
    }

    public void Signal(string name) => process.Signal(name);

    public async ValueTask DisposeAsync()
    {
        await process.StopAsync(persistent ? TimeSpan.FromSeconds(10) : TimeSpan.Zero);
        await process.DisposeAsync();
    }
}
