using System.Text.Json.Nodes;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Bgcr.LocalHost.Hosting;

/// <summary>Passes the invocations of the WebJobs runtime on to the worker. <see cref="ProxyFunctions"/> emits the functions that call this.</summary>
public sealed class Forwarder
{
    private readonly WorkerSupervisor workers;

    internal Forwarder(WorkerSupervisor workers) => this.workers = workers;

    /// <summary>Tells a worker's Durable client how to reach this host. It never changes, so HTTP invocations reuse it.</summary>
    internal string DurableClient { get; private set; } = "";

    [NoAutomaticTrigger]
    public void LearnDurableClient([DurableClient] string binding) => DurableClient = binding;

    public async Task<object?> OrchestrateAsync(string function, string history) =>
        (string?)(await InvokeAsync(function, Worker.Text(history), [], ""))?["string"];

    public async Task<object?> RunActivityAsync(string function, string input, string instanceId)
    {
        JsonNode? output = await InvokeAsync(function, Worker.Text(input), new() { ["instanceId"] = instanceId }, DurableClient);
        if ((string?)output?["json"] is not { } json)
        {
            return (string?)output?["string"];
        }

        // The extension serialises the value again, and must not turn strings into dates on the way.
        using JsonTextReader reader = new(new StringReader(json)) { DateParseHandling = DateParseHandling.None };
        return await JToken.ReadFromAsync(reader);
    }

    public Task HandleBlobAsync(string function, ParameterBindingData blob, string durableClient)
    {
        var modelBindingData = new { version = blob.Version, source = blob.Source, contentType = blob.ContentType, content = blob.Content.ToArray() };
        return InvokeAsync(function, new { modelBindingData }, [], durableClient);
    }

    public Task HandleMessageAsync(string function, string message, string durableClient) =>
        InvokeAsync(function, Worker.Text(message), [], durableClient);

    private async Task<JsonNode?> InvokeAsync(string function, object trigger, Dictionary<string, string> metadata, string durableClient) =>
        await (await workers.Current).InvokeAsync(function, Guid.NewGuid().ToString(), trigger, metadata, durableClient);
}
