using System.Text.Json.Nodes;

namespace Bgcr.TestSupport;

/// <summary>Flattens JSON into a line for each value, so that a comparison ignores order and layout and names what differs.</summary>
public static class JsonLeaves
{
    public static IEnumerable<string> Of(JsonNode? json, string path = "") => json switch
    {
        JsonObject fields => fields.SelectMany(field => Of(field.Value, $"{path}.{field.Key}")),
        JsonArray items => items.SelectMany((item, index) => Of(item, $"{path}[{index}]")).Append($"{path} has {items.Count}"),
        _ => [$"{path} = {json?.ToJsonString() ?? "null"}"],
    };
}
