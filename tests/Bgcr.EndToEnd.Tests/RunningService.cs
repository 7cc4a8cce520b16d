using Bgcr.LocalHost.Stack;

namespace Bgcr.EndToEnd.Tests;

/// <summary>The published app on Azurite.</summary>
public sealed class RunningService : IAsyncLifetime
{
    private LocalService? stack;
    private HostProcess? host;

    public Uri Url => host!.Url;

    public string Key => stack!.FunctionKey;

    public async ValueTask InitializeAsync()
    {
        stack = await LocalService.StartAsync();
        host = await stack.StartHostAsync(new HostOptions
        {
            // A limit that the example can reach.
            Settings = new Dictionary<string, string> { ["Bgcr__MaxCoreHours"] = "0.5" },
        });
    }

    public ValueTask DisposeAsync() => stack?.DisposeAsync() ?? ValueTask.CompletedTask;
}

[CollectionDefinition]
public sealed class OnRunningService : ICollectionFixture<RunningService>;
