using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Bgcr.Functions.Tests.Support;

/// <summary>Holds every answer that a test reads to the OpenAPI document.</summary>
internal static class Contract
{
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = new();

    public static string OpenApi { get; } = File.ReadAllText(Repository.PathOf("src/Bgcr.Functions/Http/openapi.json"));

    /// <summary>Parses a document, which must fit the named schema and have no field that it leaves out.</summary>
    public static JsonNode Parse(string json, string schema)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        Assert.True(Schemas.GetOrAdd(schema, Build).Evaluate(document.RootElement).IsValid, $"This is not a {schema}: {json}");
        return JsonNode.Parse(json)!;
    }

    public static async Task<JsonNode> ReadAsync(this HttpResponseMessage response, HttpStatusCode expected, string schema)
    {
        string body = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.True(response.StatusCode == expected, $"Expected {expected}, but got {response.StatusCode}: {body}");
        return Parse(body, schema);
    }

    public static async Task<JsonNode> ProblemAsync(this Task<HttpResponseMessage> request, HttpStatusCode expected)
    {
        using HttpResponseMessage response = await request;
        JsonNode problem = await response.ReadAsync(expected, "Problem");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal((int)expected, (int)problem["status"]!);
        return problem;
    }

    public static string Text(this JsonNode? node, string field) => (string?)node?[field] ?? "";

    private static JsonSchema Build(string name)
    {
        JsonNode schemas = JsonNode.Parse(
            OpenApi.Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal))!["components"]!["schemas"]!.DeepClone();
        foreach ((_, JsonNode? schema) in schemas.AsObject().Where(entry => entry.Value!["properties"] is not null))
        {
            schema!["additionalProperties"] = false;
        }

        JsonObject root = new() { ["$schema"] = "https://json-schema.org/draft/2020-12/schema", ["$ref"] = $"#/$defs/{name}", ["$defs"] = schemas };
        return JsonSchema.FromText(root.ToJsonString());
    }
}
