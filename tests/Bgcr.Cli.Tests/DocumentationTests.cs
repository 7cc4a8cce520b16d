using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Tests;

public sealed class DocumentationTests : CommandTests
{
    [Fact]
    public void The_spec_page_lists_every_key()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/spec.md"));

        Assert.Empty(SpecKeys.All.Select(key => $"`{key.Name}`").Except(page.Split(' ', ',')));
    }

    [Fact]
    public void The_spec_pages_examples_run()
    {
        string[] examples = [.. Markdown.CodeBlocks("docs/spec.md", "json")];

        Assert.NotEmpty(examples);
        Assert.All(examples, example => BgcrProcess.Run(Scratch.Root, "run", Scratch.Write("study/example.json", example)).Exited(0));
    }

    [Fact]
    public void The_results_page_lists_every_field_and_column()
    {
        Bgcr($"run {Spec} --top 10 --permutations 3 --select-covariates --out out").Exited(0);
        string page = File.ReadAllText(Repository.PathOf("docs/results.md"));
        System.Text.Json.JsonElement result = System.Text.Json.JsonElement.Parse(Scratch.Read("out/result.json"));
        string[] names =
        [
            .. result.EnumerateObject().Concat(result.GetProperty("nodes")[0].EnumerateObject()).Select(field => field.Name),
            .. File.ReadLines(Scratch["out/nodes.tsv"]).First().Split('\t').Where(column => !column.Contains(':')),
            .. result.GetProperty("taxa")[0].EnumerateObject().Select(field => field.Name),
            .. File.ReadLines(Scratch["out/taxa.tsv"]).First().Split('\t').Where(column => !column.Contains(':')),
            .. File.ReadLines(Scratch["out/features.tsv"]).First().Split('\t').Except(ResultIn("out").Ranks),
            .. Scratch.Files("out"),
        ];

        Assert.All(names, name => Assert.Contains($"`{name}`", page));
    }
}
