using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;

namespace Bgcr.LocalHost.Hosting;

/// <summary>
/// The host's end of the gRPC stream to one worker process. The message schema is taken from the app's own copy of the worker library,
/// so messages are handled here in protobuf's JSON form.
/// </summary>
internal sealed class WorkerConnection(string appFolder) : IServiceMethodProvider<WorkerConnection>
{
    private readonly Channel<JsonObject> outgoing = Channel.CreateUnbounded<JsonObject>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<JsonNode>> awaited = new();
    private readonly TaskCompletionSource closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Sends a message, which the worker gets once it has connected, and waits for the reply.</summary>
    /// <param name="message">A streaming message with one property.</param>
    /// <param name="replyKey">The invocation's id, or else the name of the reply's property.</param>
    public async Task<JsonNode> RequestAsync(object message, string replyKey)
    {
        TaskCompletionSource<JsonNode> pending = awaited[replyKey] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        outgoing.Writer.TryWrite(JsonSerializer.SerializeToNode(message)!.AsObject());
        if (await Task.WhenAny(pending.Task, closed.Task) != pending.Task)
        {
            throw new WorkerProcessExitException();
        }

        JsonNode reply = await pending.Task;
        if ((string?)reply["result"]?["status"] == "Success")
        {
            return reply;
        }

        // The Durable extension parses this layout to recover the worker's exception.
        JsonNode? error = reply["result"]?["exception"];
        throw new InvalidOperationException($"Result: Failure\nType: {error?["type"]}\nException: {error?["message"]}\nStack: {error?["stackTrace"]}");
    }

    /// <summary>Fails every request that is waiting, and every later one.</summary>
    public void Close() => closed.TrySetResult();

    public void OnServiceMethodDiscovery(ServiceMethodProviderContext<WorkerConnection> context)
    {
        Type messageType = Assembly.LoadFrom(Path.Combine(appFolder, "Microsoft.Azure.Functions.Worker.Grpc.dll"))
            .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage", throwOnError: true)!;
        MessageDescriptor schema = ((IMessage)Activator.CreateInstance(messageType)!).Descriptor;
        Marshaller<JsonObject> asJson = Marshallers.Create(
            json => schema.Parser.ParseJson(json.ToJsonString()).ToByteArray(),
            bytes => JsonNode.Parse(JsonFormatter.Default.Format(schema.Parser.ParseFrom(bytes)))!.AsObject());
        Method<JsonObject, JsonObject> method = new(MethodType.DuplexStreaming, "AzureFunctionsRpcMessages.FunctionRpc", "EventStream", asJson, asJson);
        context.AddDuplexStreamingMethod(method, [], (_, incoming, writer, call) =>
            Task.WhenAll(ReceiveAsync(incoming, call.CancellationToken), SendAsync(writer, call.CancellationToken)));
    }

    private static void Print(JsonNode log)
    {
        // Protobuf's JSON leaves out defaults: no category means the app's own, and no level means Trace.
        string? level = (string?)log["level"];
        if (level is "Warning" or "Error" or "Critical" || (level == "Information" && log["logCategory"] is null))
        {
            Console.WriteLine($"{level}: {log["message"]} {log["exception"]?["message"]}".TrimEnd());
        }
    }

    private async Task SendAsync(IServerStreamWriter<JsonObject> writer, CancellationToken cancellation)
    {
        await foreach (JsonObject message in outgoing.Reader.ReadAllAsync(cancellation))
        {
            await writer.WriteAsync(message, cancellation);
        }
    }

    private async Task ReceiveAsync(IAsyncStreamReader<JsonObject> incoming, CancellationToken cancellation)
    {
        await foreach (JsonObject message in incoming.ReadAllAsync(cancellation))
        {
            if (message["rpcLog"] is { } log)
            {
                Print(log);
                continue;
            }

            foreach ((string kind, JsonNode? content) in message)
            {
                if (content is JsonObject reply && awaited.TryRemove((string?)reply["invocationId"] ?? kind, out TaskCompletionSource<JsonNode>? pending))
                {
                    pending.SetResult(reply);
                }
            }
        }
    }
}

/// <summary>The Durable extension knows a lost worker by this type's name, and then runs the work again in place of failing it.</summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process exited.");
