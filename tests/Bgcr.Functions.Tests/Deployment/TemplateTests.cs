using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Bgcr.Functions.Intake;
using Bgcr.Functions.Storage;
using Bgcr.LocalHost.Stack;
using Microsoft.Extensions.Configuration;

namespace Bgcr.Functions.Tests.Deployment;

/// <summary>Holds the Bicep to the app. infra/lint compiles it.</summary>
public sealed class TemplateTests
{
    private static readonly string Main = File.ReadAllText(Repository.PathOf("infra/main.bicep"));
    private static readonly string Storage = File.ReadAllText(Repository.PathOf("infra/storage.bicep"));
    private static readonly string Events = File.ReadAllText(Repository.PathOf("infra/events.bicep"));

    [Fact]
    public void The_containers_are_the_apps_and_only_scratch_expires()
    {
        Assert.Equal(Containers.All.Order(), List(Storage, "var appContainers =").Order());
        Assert.Equal([Containers.Scratch + "/"], List(Storage, "prefixMatch:"));
        Assert.Equal([Containers.Inbox, Containers.Inputs, Containers.Results], Captures(Storage, @"container: '(\w+)'"));
    }

    [Fact]
    public void The_subscription_feeds_the_apps_blob_trigger()
    {
        JsonNode metadata = JsonNode.Parse(File.ReadAllText(Path.Combine(LocalService.AppFolder, "functions.metadata")))!;
        (string function, JsonNode trigger) = Assert.Single(
            from candidate in metadata.AsArray()
            from binding in candidate!["bindings"]!.AsArray()
            where $"{binding!["type"]}" == "blobTrigger"
            select ($"{candidate!["name"]}", binding));

        Assert.Contains($"'Host.Functions.{function}'", Events);
        Assert.Contains($"'/blobServices/default/containers/{$"{trigger["path"]}".Split('/')[0]}/blobs/'", Events);
        Assert.Equal(("EventGrid", StorageConnection.Setting), ($"{trigger["source"]}", $"{trigger["connection"]}"));
        Assert.Equal([InboxIntake.SpecSuffix, ".zip"], List(Events, "values:"));
        Assert.All(List(Events, "values:"), suffix => Assert.True(InboxIntake.IsSubmission("study" + suffix)));
    }

    [Fact]
    public void The_settings_lead_the_app_to_its_account_and_override_only_what_exists()
    {
        string[] names = Captures(Captures(Main, @"(?s)var appSettings = \{(.*?)\n\}")[0], @"(?m)^\s+(\w+):");
        static string ValueOf(string name) => name.EndsWith("Uri", StringComparison.Ordinal) ? $"https://127.0.0.1/{name}" : $"{Guid.NewGuid()}";
        IConfiguration settings = new ConfigurationBuilder()
            .AddInMemoryCollection(names.ToDictionary(name => name.Replace("__", ":"), string? (name) => ValueOf(name))).Build();
        IConfiguration host = new ConfigurationBuilder().AddJsonFile(Repository.PathOf("host.json")).Build();
        JsonObject sample = JsonNode.Parse(File.ReadAllText(Repository.PathOf("local.settings.sample.json")))!["Values"]!.AsObject();

        // Making the client sends nothing.
        Assert.EndsWith("__blobServiceUri", StorageConnection.Open(settings).Uri.AbsolutePath);
        Assert.Equal(
            ["blobServiceUri", "clientId", "credential", "queueServiceUri", "tableServiceUri"],
            settings.GetSection(StorageConnection.Setting).GetChildren().Select(setting => setting.Key));
        Assert.Equal(new ServiceSettings(), ServiceSettings.From(settings));
        Assert.All(
            settings.GetSection("AzureFunctionsJobHost").AsEnumerable(makePathsRelative: true),
            setting => Assert.True(host.GetSection(setting.Key).Exists()));

        // Flex Consumption takes the runtime from functionAppConfig, and the Bgcr__ settings have defaults.
        Assert.Equal(
            ["FUNCTIONS_WORKER_RUNTIME"],
            sample.Select(setting => setting.Key)
                .Where(name => !name.StartsWith("Bgcr__", StringComparison.Ordinal) && !settings.GetSection(name).Exists()));
        string framework = typeof(Containers).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()!.FrameworkName;
        Assert.Contains($"runtime: {{ name: '{sample["FUNCTIONS_WORKER_RUNTIME"]}', version: '{new FrameworkName(framework).Version}' }}", Main);
    }

    [Fact]
    public void The_app_is_published_with_the_extensions_that_the_local_host_tests()
    {
        string packages = File.ReadAllText(Repository.PathOf("Directory.Packages.props"));
        string published = File.ReadAllText(Path.Combine(LocalService.AppFolder, ".azurefunctions/function.deps.json"));
        MatchCollection pins = Regex.Matches(packages, @"""(Microsoft\.Azure\.WebJobs\.Extensions\.[\w.]+)"" Version=""(.+?)""");

        Assert.Equal(3, pins.Count);
        Assert.All(pins, pin => Assert.Contains($"\"{pin.Groups[1]}/{pin.Groups[2]}\"", published));
    }

    [Fact]
    public void Storage_has_no_keys_and_no_public_blobs() =>
        Assert.All(["allowSharedKeyAccess: false", "allowBlobPublicAccess: false"], line => Assert.Contains(line, Storage));

    private static string[] List(string template, string lead) => Captures(Assert.Single(Captures(template, lead + @" \[(.*?)\]")), "'(.*?)'");

    private static string[] Captures(string text, string pattern) => [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
