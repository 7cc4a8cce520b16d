using System.Reflection;
using DurableTask.AzureStorage;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Bgcr.LocalHost.Hosting;

/// <summary>
/// Makes a local host take over a lost one's work within a minute, where Azure takes five. host.json cannot say so: it has no lease settings
/// and refuses a visibility time-out under a minute. So this changes the storage provider's own settings before it starts.
/// </summary>
internal static class QuickRecovery
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    public static void Apply(IServiceProvider services)
    {
        IDurabilityProviderFactory factory = services.GetServices<IDurabilityProviderFactory>().Single(candidate => candidate.Name == "AzureStorage");
        factory.GetType().GetMethod("EnsureDefaultClientSettingsInitialized", Private)!.Invoke(factory, null);
        var settings = (AzureStorageOrchestrationServiceSettings)factory.GetType().GetField("defaultSettings", Private)!.GetValue(factory)!;

        settings.WorkItemQueueVisibilityTimeout = TimeSpan.FromSeconds(15);

        // An orchestration that holds its messages for longer than this gets them twice, cannot delete them, and puts them
        // back with a delay that doubles up to ten minutes. A busy machine reaches 15 seconds.
        settings.ControlQueueVisibilityTimeout = TimeSpan.FromSeconds(60);
        settings.LeaseInterval = settings.PartitionTableOperationTimeout = TimeSpan.FromSeconds(10);
        settings.LeaseRenewInterval = settings.LeaseAcquireInterval = TimeSpan.FromSeconds(1);

        // A lease is owned by this name, which is by default the machine's.
        settings.WorkerId = $"local-{Environment.ProcessId}";
    }
}
