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
        host = await stack.StartHostAsync();
    }

    public ValueTask DisposeAsync() => stack?.DisposeAsync() ?? ValueTask.CompletedTask;
}

[CollectionDefinition]
public sealed class OnRunningService : ICollectionFixture<RunningService>;
