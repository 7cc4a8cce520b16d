using System.Text.Json.Nodes;

namespace Bgcr.LocalHost.Hosting;

/// <summary>A function as the worker describes it.</summary>
internal sealed record AppFunction(string Name, string Id, IReadOnlyList<Binding> Bindings)
{
    public Binding Trigger => Bindings.Single(binding => binding.Type.EndsWith("Trigger", StringComparison.Ordinal));

    public static AppFunction Parse(JsonNode metadata) => new(
        (string)metadata["name"]!,
        (string)metadata["functionId"]!,
        [.. metadata["rawBindings"]!.AsArray().Select(raw => new Binding(JsonNode.Parse((string)raw!)!))]);
}

/// <summary>One entry of a function's bindings.</summary>
internal sealed record Binding(JsonNode Properties)
{
    public string Name => this["name"]!;

    public string Type => this["type"]!;

    public string? this[string property] => (string?)Properties[property];
}
