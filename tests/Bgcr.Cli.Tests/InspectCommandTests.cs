namespace Bgcr.Cli.Tests;

public sealed class InspectCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public InspectCommandTests()
    {
        folder.Write("table.csv", ",f1,f2,f3\nX1,10,0,0\nX2,5,15,0\nX3,20,10,0\nX4,0,40,0\n");
        folder.Write("metadata.tsv", "id\tdiet\tage\n1\tfish\t20\n2\tfish\t30\n3\tnuts\u001b[2J\t70\n4\tn.d.\tNA\n5\tfish\t1\n");
        folder.Write("tree.nwk", "(f1,(f3,other));");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_shows_the_files_their_overlap_the_depths_and_the_columns()
    {
        BgcrOutcome outcome = Inspect("--table", "table.csv", "--metadata", "metadata.tsv", "--tree", "tree.nwk", "--missing", "n.d.").Exited(0);

        Assert.All(
            (string[])
            [
                "comma-separated text, samples in rows",
                "4 samples, 3 features and 100 reads; 50% of the counts are above zero.",
                "Reads per sample: 10 to 40, median 25, quartiles 17.5 and 32.5.",
                "Without reads: 0 samples and 1 feature.",
                "Has 1 further sample: '5'",
                "Holds 2 of the table's 3 features.",
                "Lacks 1, with 65% of the reads: 'f2'",
                "diet    categorical  1        fish (2), nuts [2J (1)",
                "age     numeric      1        20 to 70, median 30, quartiles 25 and 50",
            ],
            line => Assert.Contains(line, outcome.Output));
        Assert.Contains("R's X prefix", outcome.Errors);
        Assert.Equal(["metadata.tsv", "table.csv", "tree.nwk"], folder.Files());
    }

    [Fact]
    public void A_type_can_be_set() => Assert.Contains(
        "categorical (set)  1        20 (1), 30 (1), 70 (1)", Inspect("--table", "table.csv", "--metadata", "metadata.tsv", "--categorical", "age").Exited(0).Output);

    [Fact]
    public void A_table_alone_is_enough() => Assert.Contains("no tree and no taxonomy", Inspect("--table", "table.csv").Exited(0).Output);

    [Fact]
    public void It_takes_a_spec()
    {
        folder.AddExample("example");

        Assert.Contains("Features named", Inspect("example/analysis.json").Exited(0).Output);
    }

    [Fact]
    public void A_fault_in_a_file_is_the_users() => Assert.Contains("tree.nwk: This file is a tree", Inspect("--table", "tree.nwk").Exited(2).Errors);

    private BgcrOutcome Inspect(params string[] arguments) => BgcrProcess.Run(folder.Root, ["inspect", .. arguments]);
}
