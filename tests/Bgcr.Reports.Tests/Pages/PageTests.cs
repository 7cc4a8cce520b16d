using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Tests.Pages;

public class PageTests
{
    private static readonly AnalysisResult Plain = DrawableResult.Balanced(8, 0, 4);

    [Fact]
    public void The_verdict_comes_first_and_the_warnings_next() => Assert.Equal(
        ["verdict", "warnings", "where", "nodes", "tau", "depth", "dropped", "methods", "provenance"],
        Rendered.Page(Plain with { Warnings = [new Warning("small-group", "Few.")] }).QuerySelectorAll("section").Select(section => section.Id));

    [Fact]
    public void Users_text_adds_no_element()
    {
        IHtmlDocument page = Rendered.Page(DrawableResult.WithHostileText());
        Assert.Equal(2, page.Scripts.Length);
        Assert.Empty(page.QuerySelectorAll("b b, h1 *, #warnings li *, svg b"));
        Assert.StartsWith("</script><b>=1+1 & \"it's\" <!--", page.QuerySelector("h1")!.TextContent, StringComparison.Ordinal);
        Assert.DoesNotContain('<', page.GetElementById("report-data")!.TextContent);
    }

    [Fact]
    public void Without_reported_nodes_the_table_says_so()
    {
        IHtmlDocument page = Rendered.Page(DrawableResult.Balanced(2));
        Assert.Equal("Leading nodes, none of which is reported", page.QuerySelector("#nodes h2")!.TextContent);
        Assert.Empty(page.QuerySelectorAll(".findings"));
    }

    [Fact]
    public void Checks_add_columns_to_the_table()
    {
        AnalysisResult result = Plain with
        {
            Nodes = [Plain.Nodes[0] with { PmapDepthMatched = 0.12, SurvivesDepthMatching = false, AdjustedPValue = 0.03 }, .. Plain.Nodes.Skip(1)],
            DepthCheck = new DepthCheck
            {
                DepthRatio = 2,
                Pjap = 0.98,
                LogBayesFactor = 4,
                Evidence = EvidenceGrade.Strong,
                VerdictSurvives = true,
                SurvivingNodeCount = 1,
            },
            Permutation = new PermutationCheck { Count = 99, PValue = 0.01, Scheme = "S.", Assumption = "A." },
        };
        Assert.Equal(
            ["N1", "Genus0x vs Genus1x does not survive depth matching", "0.97", "0.03", "0.12", "0.03", "1.8 (1.4 to 2.3)", ""],
            Cells(Rendered.Page(result), "#node-table tbody tr:first-child td"));
    }

    [Fact]
    public void Balance_is_in_pooled_standard_deviations()
    {
        CovariateSummary age = new() { Name = "age", Means = [40, 45], Sds = [1, 7] };
        CovariateSummary sex = new() { Name = "sex", Levels = [new() { Name = "f", SampleCounts = [3, 1] }, new() { Name = "m", SampleCounts = [1, 3] }] };
        Assert.Equal(
            ["age", "40 (1)", "45 (7)", "1.00", "sex: m", "1 (25%)", "3 (75%)", "1.15"],
            Cells(Rendered.Page(Plain with { Covariates = [age, sex] }), "#balance td"));
    }

    [Fact]
    public void A_batch_links_each_report_and_shows_each_error()
    {
        BatchEntry done = new()
        {
            Name = DrawableResult.Hostile,
            Folder = "a#1",
            Covariates = ["age"],
            Pjap = 0.52,
            LogBayesFactor = 0.08,
            Evidence = EvidenceGrade.Inconclusive,
        };
        BatchEntry failed = new() { Name = "second", Folder = "second", Covariates = [], Error = "No column <x>." };
        BatchResult batch = new() { FormatVersion = 1, Comparisons = [done, failed] };
        BatchResult doubted = batch with { Comparisons = [done with { Evidence = EvidenceGrade.Decisive, InDoubt = true }] };
        IHtmlDocument page = new HtmlParser().ParseDocument(Rendered.Text(Assert.Single(ReportFiles.Of(batch))));

        Assert.Equal("a%231/report.html", Assert.Single(page.Links).GetAttribute("href"));
        Assert.Contains("inconclusive", Cells(page, "td"));
        Assert.Contains("failed No column <x>.", Cells(page, "td"));
        Assert.Contains("failed: No column <x>.", TextSummary.Of(batch), StringComparison.Ordinal);
        Assert.Contains("decisive, in doubt", Rendered.Text(ReportFiles.Of(doubted)[0]), StringComparison.Ordinal);
        Assert.Contains("decisive, in doubt", TextSummary.Of(doubted), StringComparison.Ordinal);
    }

    private static string[] Cells(IDocument page, string selector) =>
        [.. page.QuerySelectorAll(selector).Select(cell => string.Join(' ', cell.TextContent.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)))];
}
