namespace Bgcr.Cli.Tests;

/// <summary>Runs the tutorial's commands on its study, and holds them to the output that the page shows.</summary>
public sealed class TutorialTests : IDisposable
{
    private const string Page = "docs/tutorial.md";

    private static readonly Dictionary<string, int> KnownDirections = new()
    {
        ["Roseburia"] = -1,
        ["Blautia"] = -1,
        ["Faecalibacterium"] = -1,
        ["Haemophilus"] = 1,
        ["Fusobacterium"] = 1,
        ["Veillonella"] = 1,
    };

    private readonly ScratchFolder scratch = new();

    [Fact]
    public void The_commands_print_what_the_page_shows_and_find_the_known_genera()
    {
        string printed = Run("bash", "-euc", string.Concat(Markdown.CodeBlocks(Page, "sh")));

        Assert.All(Markdown.CodeBlocks(Page, "text"), shown => Assert.Contains(OneLine(shown), OneLine(printed), StringComparison.Ordinal));
        Assert.All(["first", "results"], folder =>
        {
            Core.Results.AnalysisResult result = (Core.Results.AnalysisResult)Formats.Analysis.ReadResult(scratch[$"{folder}/result.json"]);
            Assert.Equal(KnownDirections, result.Taxa!
                .Where(taxon => taxon is { Rank: "genus", Reported: true } && KnownDirections.ContainsKey(taxon.Name))
                .ToDictionary(taxon => taxon.Name, taxon => Math.Sign(taxon.Effect!.Value)));
        });
    }

    [Fact]
    public void The_lines_of_R_find_them_too()
    {
        const string Needed = "stopifnot(sapply(c('phyloseq', 'ggplot2', 'jsonlite', 'processx'), requireNamespace))";
        Assert.SkipWhen(Programs.Find("Rscript") is null || Start("Rscript", "-e", Needed).ExitCode != 0, "This needs R with phyloseq and ggplot2.");
        Run("R", "CMD", "INSTALL", $"--library={scratch.Root}", Repository.PathOf("src/r"));

        string printed = Run("Rscript", scratch.Write("tutorial.R", $".libPaths('.')\n{string.Concat(Markdown.CodeBlocks(Page, "r"))}"));

        Assert.All(KnownDirections.Keys, genus => Assert.Contains(genus, printed, StringComparison.Ordinal));
        Assert.True(new FileInfo(scratch["taxa.pdf"]).Length > 0);
    }

    public void Dispose() => scratch.Dispose();

    private static string OneLine(string text) => string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private string Run(string program, params string[] arguments)
    {
        string study = SharedData.PathOf("data/risk");
        if (!Directory.Exists(scratch["data"]))
        {
            Directory.CreateSymbolicLink(scratch["data"], Path.GetDirectoryName(study)!);
        }

        BgcrOutcome outcome = Start(program, arguments).Exited(0);
        return outcome.Output + outcome.Errors;
    }

    private BgcrOutcome Start(string program, params string[] arguments)
    {
        string path = AppContext.BaseDirectory + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        Dictionary<string, string> environment = new() { ["PATH"] = path, ["BGCR_COMMAND"] = BgcrProcess.Executable };
        using BgcrProcess process = new(scratch.Root, arguments, environment, program);
        return process.Wait();
    }
}
