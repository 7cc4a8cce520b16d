using System.Text;
using System.Text.Json;

namespace Bgcr.Cli.Tests;

public sealed class MessagesTests : CommandTests
{
    private const string Faulty = """{ "table": "table.tsv", "group": "diet", "top": 1 }""";

    [Fact]
    public void A_key_is_spelt_as_the_user_wrote_it()
    {
        Scratch.Write("study/faulty.json", Faulty);

        Assert.Contains("line 1: \"top\" must be", Bgcr("run study/faulty.json").Exited(2).Errors);
        Assert.Contains("error: --top must be", Bgcr("run study/faulty.json --top 0").Exited(2).Errors);
    }

    [Fact]
    public void A_program_gets_a_fault_in_parts_with_its_key_unspelt()
    {
        Scratch.Write("study/faulty.json", Faulty);

        JsonElement error = Assert.Single(Lines(Bgcr("run study/faulty.json --messages json").Exited(2).Errors));

        Assert.Equal(("error", "study/faulty.json", "top"), (Text(error, "type"), Text(error, "file"), Text(error, "field")));
        Assert.StartsWith("`top` must be", Text(error, "problem"));
        Assert.Equal(1, error.GetProperty("line").GetInt32());
    }

    [Fact]
    public void A_program_can_read_a_mistake_in_the_flags()
    {
        JsonElement error = Assert.Single(Lines(Bgcr("run --messages json --covariate age").Exited(2).Errors));

        Assert.Contains("Did you mean '--covariates'?", Text(error, "message"));
        Assert.Contains("text or json", Bgcr("run --messages xml").Exited(2).Errors);
    }

    [Fact]
    public void A_program_gets_the_summary_and_the_warnings_of_the_result()
    {
        Scratch.Write("titled.tsv", "Our samples\n" + Scratch.Read("study/metadata.tsv"));

        BgcrOutcome run = Bgcr($"run {Spec} --top 8 --metadata titled.tsv --messages json --out out").Exited(0);

        JsonElement summary = Assert.Single(Lines(run.Output));
        Assert.Equal("summary", Text(summary, "type"));
        Assert.Contains("PJAP", Text(summary, "message"));
        JsonElement[] warnings = [.. Lines(run.Errors).Where(line => Text(line, "type") == "warning")];
        Assert.NotEmpty(warnings);
        Assert.Equal(
            ResultIn("out").Warnings.Select(warning => (warning.Code, warning.Message)),
            warnings.Select(warning => (Text(warning, "code"), Text(warning, "message"))));
    }

    [Fact]
    public void A_guessed_encoding_of_the_spec_is_said_before_the_error_that_it_may_cause()
    {
        string spec = """{ "table": "table.tsv", "tree": "tree.nwk", "metadata": "metadata.tsv", "group": "diet", "reference": "Malmö" }""";
        File.WriteAllBytes(Scratch["study/old.json"], Encoding.Latin1.GetBytes(spec));

        string errors = Bgcr("run study/old.json --out out").Exited(2).Errors;

        Assert.Matches("(?s)^warning: .*Windows-1252.*error: .*Malmö", errors);
    }

    private static IEnumerable<JsonElement> Lines(string stream) =>
        stream.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line));

    private static string Text(JsonElement line, string field) => line.GetProperty(field).GetString()!;
}
