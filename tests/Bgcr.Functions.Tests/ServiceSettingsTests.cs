using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Bgcr.Functions.Tests;

public sealed class ServiceSettingsTests
{
    [Fact]
    public void The_sample_settings_list_every_setting_at_its_default()
    {
        Dictionary<string, string?> sample = JsonNode.Parse(File.ReadAllText(Repository.PathOf("local.settings.sample.json")))!["Values"]!.AsObject()
            .Where(setting => setting.Key.StartsWith("Bgcr__", StringComparison.Ordinal))
            .ToDictionary(setting => setting.Key["Bgcr__".Length..], setting => (string?)setting.Value);

        Assert.Equal(typeof(ServiceSettings).GetProperties().Select(property => property.Name).Order(), sample.Keys.Order());
        Assert.Equal(new ServiceSettings(), Read(sample));
    }

    [Theory]
    [InlineData("NodesPerActivty", "1")]
    [InlineData("NodesPerActivity", "0")]
    [InlineData("NodesPerActivity", "one")]
    public void A_misspelt_or_senseless_setting_is_an_error(string name, string value) =>
        Assert.Contains(
            "NodesPerActiv", Assert.Throws<InvalidOperationException>(() => Read(new() { [name] = value })).ToString(), StringComparison.Ordinal);

    private static ServiceSettings Read(Dictionary<string, string?> settings) => ServiceSettings.From(
        new ConfigurationBuilder().AddInMemoryCollection(settings.Select(setting => KeyValuePair.Create($"Bgcr:{setting.Key}", setting.Value))).Build());
}
