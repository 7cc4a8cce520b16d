using System.Runtime.Versioning;

namespace Bgcr.Cli.Tests;

/// <summary>Runs infra/deploy against a stand-in for the Azure CLI, which logs its calls.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class DeployScriptTests : CommandTests
{
    // As on Azure, the first try at the code comes too early, and the key appears only a while after the code.
    private const string Az = """
        #!/bin/sh
        echo "$*" >> calls
        case "$*" in
          "group exists"*) [ -f owns-only-the-group ] && echo true || echo false ;;
          "provider show"*) cat provider-state ;;
          "provider register"* | "group create"*) [ ! -f owns-only-the-group ] ;;
          *system-topic*/thestore*) [ ! -f topic ] || cat topic ;;
          *main.bicep*broken=*) exit 1 ;;
          *outputs.appName*) echo the-app ;;
          *outputs.storageName*) echo thestore ;;
          *outputs.url*) echo https://the-app.example ;;
          *config-zip*) [ "$(grep -c config-zip calls)" -gt 1 ] ;;
          *blobs_extension*) [ "$(grep -c blobs_extension calls)" -lt 2 ] || echo the-secret ;;
        esac
        """;

    [Fact]
    public void The_resources_the_code_and_the_subscription_go_in_that_order()
    {
        BgcrOutcome outcome = Deploy("instanceMemoryMB=4096").Exited(0);

        string[] steps = ["group create --name lab", "main.bicep", "config-zip", "blobs_extension", "events.bicep"];
        string[] calls = File.ReadAllLines(Scratch["calls"]);
        Assert.Equal([0, 1, 2, 2, 3, 3, 4], calls.Select(call => Array.FindIndex(steps, call.Contains)).Where(step => step >= 0));
        Assert.Contains(calls, call => call.EndsWith("location=westeurope instanceMemoryMB=4096", StringComparison.Ordinal));
        Assert.EndsWith("existingTopic= appName=the-app storageName=thestore", calls[^1]);
        Assert.Contains("BGCR_URL=https://the-app.example", outcome.Output);
        Assert.DoesNotContain("the-secret", outcome.Output + outcome.Errors);
    }

    [Fact]
    public void A_failed_template_stops_it_before_the_code()
    {
        Deploy("broken=1").Exited(1);

        Assert.DoesNotContain("config-zip", Scratch.Read("calls"));
    }

    [Theory]
    [InlineData("Registered", false)]
    [InlineData("NotRegistered", true)]
    [InlineData(null, true)]
    public void Owning_the_resource_group_is_enough(string? providerState, bool triesToRegister)
    {
        Scratch.Write("owns-only-the-group", "");
        if (providerState is not null)
        {
            Scratch.Write("provider-state", providerState);
        }

        BgcrOutcome outcome = Deploy("instanceMemoryMB=2048").Exited(0);

        Assert.Equal(triesToRegister, Scratch.Read("calls").Contains("provider register", StringComparison.Ordinal));
        Assert.Equal(triesToRegister, outcome.Errors.Contains("ask an owner", StringComparison.Ordinal));
        Assert.Contains("events.bicep", Scratch.Read("calls"));
    }

    [Fact]
    public void A_system_topic_that_the_account_has_is_used()
    {
        Scratch.Write("topic", "made-by-defender\r\n");

        Deploy("instanceMemoryMB=2048").Exited(0);

        Assert.Contains("existingTopic=made-by-defender appName=", File.ReadAllLines(Scratch["calls"])[^1]);
    }

    private BgcrOutcome Deploy(string parameter)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The script needs bash.");
        File.SetUnixFileMode(Scratch.Write("bin/az", Az), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        File.SetUnixFileMode(Scratch.Write("bin/sleep", "#!/bin/sh\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Dictionary<string, string> environment = new()
        {
            ["PATH"] = $"{Scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}",
            ["BGCR_FUNCTIONS_ZIP"] = Scratch.Write("app.zip", ""),

            // Were the real Azure CLI ever to be found, it would have no account.
            ["AZURE_CONFIG_DIR"] = Scratch["azure"],
        };
        using BgcrProcess deploy = new(Scratch.Root, ["lab", "westeurope", parameter], environment, Repository.PathOf("infra/deploy"));
        return deploy.Wait();
    }
}
