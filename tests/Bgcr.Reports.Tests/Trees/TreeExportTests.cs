using System.Diagnostics;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Tests.Trees;

public class TreeExportTests
{
    /// <summary>Prints each internal node's label with the tips below it, then the tree's length. Exits with 77 without ape.</summary>
    private const string ApeScript = """
        if (!requireNamespace("ape", quietly = TRUE)) quit(status = 77)
        tree <- ape::read.tree(text = readLines("stdin"))
        clades <- ape::prop.part(tree)
        for (i in seq_along(clades)) cat(tree$node.label[i], gsub("^'|'$", "", tree$tip.label[clades[[i]]]), "\n", sep = "|")
        cat(sum(tree$edge.length))
        """;

    [Fact]
    public void Newick_has_node_ids_lengths_and_quoted_tips() => Assert.Equal(
        "(a_1:0.5,('it''s':0.5,'b (c)':0.5)N2:0.25[&&NHX:pmap=0.970000:pmapBcr=0.400000:effect=0.587787:reported=1])"
        + "N1[&&NHX:pmap=0.010000:pmapBcr=0.020000:effect=0.587787:reported=0];\n",
        Rendered.Text(DrawableResult.Of(DrawableResult.Tree(3, _ => 1), [1], tip => new[] { "a_1", "it's", "b (c)" }[tip]), "tree.nwk"));

    [Fact]
    public void Newick_may_be_100000_deep() => Assert.Equal(100_000, Rendered.Text(DrawableResult.Ladder(100_001), "tree.nwk").Count(c => c == '('));

    [Fact]
    public async Task Ape_finds_the_same_clade_under_each_node_id()
    {
        string? rscript = Programs.Find("Rscript");
        Assert.SkipWhen(rscript is null, "R is not installed.");
        Random random = new(1);
        AnalysisResult result =
            DrawableResult.Of(DrawableResult.Tree(40, size => random.Next(1, size)), [3], tip => tip % 5 == 0 ? $"sp. (x:{tip}), y" : $"F_{tip}");

        IEnumerable<string> arguments = ApeScript.Split('\n').SelectMany(line => new[] { "-e", line });
        using Process r = Process.Start(new ProcessStartInfo(rscript, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        await r.StandardInput.WriteAsync(Rendered.Text(result, "tree.nwk"));
        r.StandardInput.Close();
        string output = await r.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await r.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.SkipWhen(r.ExitCode == 77, "R's ape package is not installed.");

        IEnumerable<string> clades = result.Nodes.Select(node =>
            $"{node.Id}|{string.Concat(result.Features.Skip(node.FirstFeature).Take(node.LeftFeatureCount + node.RightFeatureCount).Select(tip => tip.Id + "|"))}");
        Assert.Equal([.. clades, "29.5"], output.ReplaceLineEndings("\n").Split('\n'));
    }

    [Fact]
    public void Itol_gets_a_symbol_for_each_node_that_is_not_quiet()
    {
        string[] lines = Rendered.Text(DrawableResult.Balanced(8, 1, 4), "itol.txt").TrimEnd().Split('\n');
        Assert.Equal(["DATASET_SYMBOL", "SEPARATOR COMMA"], lines[..2]);
        Assert.Collection(
            lines.SkipWhile(line => line != "DATA").Skip(1).Where(line => line[0] != '#'),
            line => Assert.Matches("^N2,2,2,#[0-9a-f]{6},1,1$", line),
            line => Assert.Matches("^N5,2,2,#[0-9a-f]{6},1,1$", line));
    }
}
