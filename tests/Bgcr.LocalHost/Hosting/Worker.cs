using System.Diagnostics;
using System.Text.Json.Nodes;
using Grpc.AspNetCore.Server.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Bgcr.LocalHost.Hosting;

/// <summary>One process of the published app, with its functions loaded.</summary>
internal sealed class Worker : IAsyncDisposable
{
    private readonly WorkerConnection connection;
    private readonly WebApplication server;
    private readonly Process process;

    private Worker(WorkerConnection connection, WebApplication server, Process process)
    {
        this.connection = connection;
        this.server = server;
        this.process = process;
        Exited = WatchAsync();
    }

    public Task Exited { get; }

    public Dictionary<string, AppFunction> Functions { get; } = [];

    /// <summary>The worker's own web server, to which HTTP requests are proxied.</summary>
    public string HttpUrl { get; private set; } = "";

    public static async Task<Worker> StartAsync(string appFolder)
    {
        WorkerConnection connection = new(appFolder);
        WebApplication server = LoopbackServer.Create(0, HttpProtocols.Http2, services => services
            .AddSingleton(connection)
            .AddSingleton<IServiceMethodProvider<WorkerConnection>>(connection)
            .AddGrpc(grpc => grpc.MaxReceiveMessageSize = null));
        server.MapGrpcService<WorkerConnection>();
        await server.StartAsync();

        JsonNode config = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(appFolder, "worker.config.json")))!;
        string[] arguments =
        [
            (string)config["description"]!["defaultWorkerPath"]!,
            "--functions-uri", server.Urls.Single(),
            "--functions-worker-id", Guid.NewGuid().ToString(),
            "--functions-request-id", Guid.NewGuid().ToString(),
            "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ];
        ProcessStartInfo start = new("dotnet", arguments) { WorkingDirectory = appFolder };
        start.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = start.Environment["FUNCTIONS_WORKER_DIRECTORY"] = appFolder;
        start.Environment["AzureWebJobsScriptRoot"] = appFolder;

        Worker worker = new(connection, server, Process.Start(start)!);
        try
        {
            await worker.LoadFunctionsAsync(appFolder);
            Console.WriteLine($"{FunctionsHost.WorkerStarted}{worker.process.Id}");
            return worker;
        }
        catch
        {
            await worker.DisposeAsync();
            throw;
        }
    }

    /// <summary>Runs a function and gives its return value as the protocol's TypedData.</summary>
    /// <param name="name">The function.</param>
    /// <param name="invocationId">A new id.</param>
    /// <param name="trigger">The trigger's value, as TypedData.</param>
    /// <param name="metadata">Further values that parameters can bind to by name.</param>
    /// <param name="durableClient">The value of a durableClient binding.</param>
    public async Task<JsonNode?> InvokeAsync(string name, string invocationId, object trigger, Dictionary<string, string> metadata, string durableClient)
    {
        AppFunction function = Functions[name];
        var invocationRequest = new
        {
            invocationId,
            functionId = function.Id,
            inputData = function.Bindings
                .Where(binding => binding.Type == "durableClient")
                .Select(binding => new { name = binding.Name, data = Text(durableClient) })
                .Prepend(new { name = function.Trigger.Name, data = trigger }),
            triggerMetadata = metadata.ToDictionary(entry => entry.Key, entry => Text(entry.Value)),
            traceContext = new { },
        };
        return (await connection.RequestAsync(new { invocationRequest }, invocationId))["returnValue"];
    }

    /// <summary>A string as TypedData.</summary>
    public static object Text(string value) => new { @string = value };

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await Exited;
        process.Dispose();
        await server.DisposeAsync();
    }

    private async Task WatchAsync()
    {
        await process.WaitForExitAsync();
        connection.Close();
    }

    private async Task LoadFunctionsAsync(string appFolder)
    {
        var workerInitRequest = new { hostVersion = "4.0.0", functionAppDirectory = appFolder, workerDirectory = appFolder };
        JsonNode initialised = await connection.RequestAsync(new { workerInitRequest }, "workerInitResponse");
        HttpUrl = (string)initialised["capabilities"]!["HttpUri"]!;

        var functionsMetadataRequest = new { functionAppDirectory = appFolder };
        JsonNode described = await connection.RequestAsync(new { functionsMetadataRequest }, "functionMetadataResponse");
        foreach (JsonNode? metadata in described["functionMetadataResults"]!.AsArray())
        {
            AppFunction function = AppFunction.Parse(metadata!);
            await connection.RequestAsync(new { functionLoadRequest = new { functionId = function.Id, metadata } }, "functionLoadResponse");
            Functions.Add(function.Name, function);
        }
    }
}
