using System.Net;
using System.Text.Json.Nodes;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Http;

[Collection<OnDefaultService>]
public sealed class RouteTests(DefaultService service) : IDisposable
{
    private readonly HttpClient anonymous = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = service.Host.Url };

    public void Dispose() => anonymous.Dispose();

    [Fact]
    public async Task The_served_OpenAPI_document_has_exactly_the_apps_routes()
    {
        JsonNode metadata = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(LocalService.AppFolder, "functions.metadata"), Cancellation))!;
        IEnumerable<Route> real =
            from function in metadata.AsArray()
            from binding in function!["bindings"]!.AsArray()
            where binding.Text("type") == "httpTrigger"
            from method in binding!["methods"]!.AsArray()
            let path = "/" + binding.Text("route").Replace("*", "", StringComparison.Ordinal).Replace("?", "", StringComparison.Ordinal)
            select new Route(function.Text("name"), (string)method!, path, binding.Text("authLevel") != "Anonymous");

        Assert.Equal(real.OrderBy(route => route.Name), (await DocumentedRoutesAsync()).OrderBy(route => route.Name));
    }

    [Fact]
    public async Task Every_route_about_analyses_needs_the_key()
    {
        Route[] guarded = [.. (await DocumentedRoutesAsync()).Where(route => route.NeedsKey)];
        string[] open = ["GetExampleFile", "GetHealth", "GetOpenApi", "GetSpecSchema", "GetWebPage"];
        Assert.Equal(open, (await DocumentedRoutesAsync()).Except(guarded).Select(route => route.Name).Order());
        foreach (Route route in guarded.Append(new Route("webhook", "post", "/runtime/webhooks/blobs", NeedsKey: true)))
        {
            using HttpRequestMessage request = new(HttpMethod.Parse(route.Method), route.Path) { Headers = { { "x-functions-key", "wrong" } } };
            using HttpResponseMessage response = await anonymous.SendAsync(request, Cancellation);
            Assert.Equal(HttpStatusCode.Unauthorized, response.StatusCode);
        }
    }

    [Fact]
    public async Task Health_and_the_spec_schema_need_no_key()
    {
        using HttpResponseMessage health = await anonymous.GetAsync("/api/health", Cancellation);
        Assert.Equal("healthy", (await health.ReadAsync(HttpStatusCode.OK, "Health")).Text("status"));
        JsonNode? printed = JsonNode.Parse(BgcrProcess.Run(Repository.Root, "schema").Exited(0).Output);
        Assert.True(JsonNode.DeepEquals(printed, JsonNode.Parse(await anonymous.GetStringAsync("/api/spec.schema.json", Cancellation))));
    }

    [Theory]
    [InlineData("/", "index.html", "text/html", "default-src 'none'; script-src 'self';")]
    [InlineData("/app.js", "app.js", "text/javascript", "default-src 'none'; script-src 'self';")]
    [InlineData("/viewer.html", "viewer.html", "text/html", "sandbox allow-scripts ")]
    public async Task The_web_page_is_served_under_its_policy(string path, string file, string mediaType, string policyStart)
    {
        using HttpResponseMessage response = await anonymous.GetAsync(path, Cancellation);
        string source = await File.ReadAllTextAsync(Repository.PathOf($"src/Bgcr.Functions/wwwroot/{file}"), Cancellation);
        Assert.Equal(source, await response.Content.ReadAsStringAsync(Cancellation));
        Assert.Equal(mediaType, response.Content.Headers.ContentType?.MediaType);
        string policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith(policyStart, policy, StringComparison.Ordinal);
        Assert.DoesNotContain("allow-same-origin", policy, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_apps_own_files_are_not_served()
    {
        JsonNode problem = await anonymous.GetAsync("/host.json", Cancellation).ProblemAsync(HttpStatusCode.NotFound);
        Assert.Contains("web page", problem.Text("detail"), StringComparison.Ordinal);
    }

    private async Task<IEnumerable<Route>> DocumentedRoutesAsync() =>
        from path in JsonNode.Parse(await anonymous.GetStringAsync("/api/openapi.json", Cancellation))!["paths"]!.AsObject()
        from operation in path.Value!.AsObject()
        select new Route(operation.Value.Text("operationId"), operation.Key, path.Key, operation.Value!["security"] is null);

    private sealed record Route(string Name, string Method, string Path, bool NeedsKey);
}
