using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Bgcr.LocalHost.Hosting;

/// <summary>
/// One instance of a published Functions app. The WebJobs runtime, its Durable, Blob and Queue extensions and the worker process are the real ones;
/// only the part of the Functions host that joins them is written here.
/// </summary>
internal static class FunctionsHost
{
    public const string FunctionKeyVariable = "LOCALHOST_FUNCTION_KEY";
    public const string BlobsExtensionKeyVariable = "LOCALHOST_BLOBS_EXTENSION_KEY";

    /// <summary>Begins the line of output that gives the host's URL.</summary>
    public const string Listening = "Listening at ";

    /// <summary>Begins each line of output that gives a new worker's process id.</summary>
    public const string WorkerStarted = "Started worker ";

    public static async Task RunAsync(string appFolder, int port, CancellationToken stop)
    {
        Environment.SetEnvironmentVariable("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated");

        // Some container runtimes set this, and the Durable extension would take it to mean that it is on Azure.
        Environment.SetEnvironmentVariable("CONTAINER_NAME", null);
        IConfiguration hostJson = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(appFolder, "host.json"))
            .AddEnvironmentVariables("AzureFunctionsJobHost__")
            .Build();

        await using WorkerSupervisor workers = new(appFolder);
        AppFunction[] functions = [.. (await workers.Current).Functions.Values];
        Forwarder forwarder = new(workers);

        // It is never stopped in good order, which would wait for storage that may have gone. The app must survive a lost instance anyway.
        IHost jobHost = BuildJobHost(hostJson, new ProxyFunctions(functions, forwarder), forwarder);
        QuickRecovery.Apply(jobHost.Services);
        await jobHost.StartAsync(stop);
        await jobHost.Services.GetRequiredService<IJobHost>().CallAsync(nameof(Forwarder.LearnDurableClient), cancellationToken: stop);

        var blobExtension = (IAsyncConverter<HttpRequestMessage, HttpResponseMessage>)jobHost.Services.GetServices<IExtensionConfigProvider>()
            .Single(extension => extension.GetType().Assembly == typeof(BlobTriggerAttribute).Assembly
                && extension is IAsyncConverter<HttpRequestMessage, HttpResponseMessage>);
        WebApplication web = LoopbackServer.Create(port, HttpProtocols.Http1, services => services.AddHttpForwarder());
        new HttpFrontEnd(workers, forwarder, blobExtension).Map(web, functions, hostJson["extensions:http:routePrefix"] ?? "api");
        await web.StartAsync(stop);
        Console.WriteLine(Listening + web.Urls.Single());

        // The input closes however the parent ends, so no host is ever left behind.
        Task inputClosed = Task.Factory.StartNew(Console.In.ReadToEnd, stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await await Task.WhenAny(inputClosed.WaitAsync(stop), workers.Completion);
    }

    private static IHost BuildJobHost(IConfiguration hostJson, ProxyFunctions proxies, Forwarder forwarder) => new HostBuilder()
        .ConfigureWebJobs(webJobs => webJobs
            .UseHostId("bgcr-local")
            .AddAzureStorageCoreServices()
            .AddDurableTask()
            .AddAzureStorageBlobs()
            .AddAzureStorageQueues())
        .ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(
            hostJson.AsEnumerable().Select(setting => KeyValuePair.Create($"AzureWebJobs:{setting.Key}", setting.Value))))
        .ConfigureLogging(logging => logging
            .AddSimpleConsole(console => console.SingleLine = true)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Azure", LogLevel.Error))
        .ConfigureServices(services => services
            .AddSingleton<ITypeLocator>(proxies)
            .AddSingleton<IJobActivator>(new ForwarderActivator(forwarder))
#pragma warning disable CS0618 // Marked obsolete to keep apps away from it; a host has to supply it.
            .AddSingleton<IWebHookProvider, WebhookAddresses>())
        .Build();

    private sealed class WebhookAddresses : IWebHookProvider
#pragma warning restore CS0618
    {
        // The extensions insist on an address, but put it only into management links, which the app does not use.
        public Uri GetUrl(IExtensionConfigProvider extension) => new("http://127.0.0.1/runtime/webhooks/unused");
    }

    private sealed class ForwarderActivator(Forwarder forwarder) : IJobActivator
    {
        public T CreateInstance<T>() => (T)(object)forwarder;
    }
}
