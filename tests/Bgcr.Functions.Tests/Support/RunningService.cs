using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Support;

/// <summary>One host of the published app on an Azurite of its own, shared by a collection of tests.</summary>
public abstract class RunningService(Dictionary<string, string> settings) : IAsyncLifetime
{
    public LocalService Stack { get; private set; } = null!;

    public HostProcess Host { get; private set; } = null!;

    public HttpClient Http { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Stack = await LocalService.StartAsync();
        Host = await Stack.StartHostAsync(new HostOptions { Settings = settings, Echo = StepLog.ToFile(GetType().Name) });
        Http = Stack.CreateClient(Host);
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Http?.Dispose();
        await Stack.DisposeAsync();
    }
}

/// <summary>The default settings, but for a limit on inputs that a test can exceed cheaply.</summary>
public sealed class DefaultService() : RunningService(new() { ["Bgcr__MaxInputBytes"] = "20000000" });

/// <summary>About the memory of Azure's smaller instance, and a limit on cost that the example can reach.</summary>
public sealed class SmallService() : RunningService(new()
{
    ["DOTNET_GCHeapHardLimit"] = $"{1_500_000_000:X}",
    ["Bgcr__MaxCoreHours"] = "0.5",
});

/// <summary>One node in each activity, which makes even a small study a wide fan-out; and limits that a test can reach.</summary>
public sealed class FineGrainedService() : RunningService(new()
{
    ["Bgcr__NodesPerActivity"] = "1",
    ["Bgcr__InputWaitSeconds"] = "2",
    ["Bgcr__MaxUploadBytes"] = "3000000",
});

[CollectionDefinition]
public sealed class OnDefaultService : ICollectionFixture<DefaultService>;

[CollectionDefinition]
public sealed class OnFineGrainedService : ICollectionFixture<FineGrainedService>;
