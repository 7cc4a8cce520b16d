using System.Reflection;
using DurableTask.AzureStorage;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Bgcr.LocalHost.Hosting;

/// <summary>
/// Makes a local host take over a lost one's work in seconds, where Azure takes minutes. host.json cannot say so: it has no lease settings
/// and refuses a visibility time-out under a minute. So this changes the storage provider's own settings before it starts.
/// </summary>
internal static class QuickRecovery
{
    public static void Apply(IServiceProvider services)
    {
        DurabilityProvider provider = services.GetServices<IDurabilityProviderFactory>().Single(factory => factory.Name == "AzureStorage").GetDurabilityProvider();
        AzureStorageOrchestrationServiceSettings settings = Field<AzureStorageOrchestrationServiceSettings>(Field<AzureStorageOrchestrationService>(provider));
        settings.ControlQueueVisibilityTimeout = settings.WorkItemQueueVisibilityTimeout = TimeSpan.FromSeconds(10);
        settings.LeaseInterval = TimeSpan.FromSeconds(8);
        settings.LeaseRenewInterval = settings.LeaseAcquireInterval = TimeSpan.FromSeconds(2);

        // A lease is owned by this name, which is by default the machine's.
        settings.WorkerId = $"local-{Environment.ProcessId}";
    }

    private static T Field<T>(object owner) =>
        (T)owner.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Single(field => field.FieldType == typeof(T)).GetValue(owner)!;
}
