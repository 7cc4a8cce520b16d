using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Bgcr.EndToEnd.Tests;

/// <summary>The service's web page, from the key to the report.</summary>
public sealed class WebPageTests(Chromium chromium, RunningService service) : IClassFixture<RunningService>
{
    private const string Level = "</script><b>=1+1";

    private const string Drop = """
        (target, files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
          target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """;

    [Fact]
    public async Task Dropped_files_become_a_report_that_can_be_searched_and_found_again()
    {
        await using Visit visit = await ConnectAsync();
        IPage page = visit.Page;
        await DropExampleAsync(page, text => text.Replace("high-fibre", Level, StringComparison.Ordinal));
        await Expect(page.Locator("#inspection")).ToHaveTextAsync("120 samples and 60 features.");
        await page.SelectOptionAsync("#group", "group:diet");
        await page.SelectOptionAsync("#reference", "low-fibre");
        await page.CheckAsync("#covariates [value=age]");
        await page.CheckAsync("#covariates [value=sex]");
        await page.ClickAsync("#submit");
        await Expect(page.Locator("#analysis h2")).ToHaveTextAsync($"diet: {Level} vs low-fibre succeeded");

        IPage report = await page.RunAndWaitForPopupAsync(() => page.GetByText("Open the report").ClickAsync());
        await Expect(report.Locator(".lede"))
            .ToContainTextAsync($"Compared {Level} (60 samples) with the reference low-fibre (60 samples), by diet. Adjusted for age and sex.");
        await Expect(report.Locator("#verdict h2")).ToContainTextAsync("evidence that the groups differ");
        await report.FillAsync("#search", "akkermansia");
        await Expect(report.Locator("#tree .match")).ToContainTextAsync("Akkermansia");
        await report.ClickAsync("#tree text:text-is('N49')");
        await Expect(report.Locator("#node-direction")).ToContainTextAsync($"times higher in group {Level} than in group low-fibre");
        await Expect(report.Locator("#node-panel .samples circle")).ToHaveCountAsync(120);
        Assert.Equal("null", await report.EvaluateAsync<string>("window.origin"));

        IDownload download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#analysis button:text-is('nodes.tsv')"));
        Assert.Equal(60, File.ReadLines(await download.PathAsync()).Count());

        await page.ReloadAsync();
        ILocator earlier = page.Locator("#history-list li", new() { HasText = Level });
        IPage again = await page.RunAndWaitForPopupAsync(() => earlier.GetByText("Report", new() { Exact = true }).ClickAsync());
        await Expect(again.Locator("#node-panel h3")).ToContainTextAsync("reported");

        await Expect(page.Locator("b")).ToHaveCountAsync(0);
        Assert.DoesNotContain(visit.Requests, url => url.Contains(service.Key, StringComparison.Ordinal));
        visit.AssertClean();
    }

    [Fact]
    public async Task A_fault_appears_beside_its_file_until_the_file_is_mended()
    {
        await using Visit visit = await ConnectAsync();
        IPage page = visit.Page;
        await DropExampleAsync(page, text => text.Replace(");", "", StringComparison.Ordinal));
        await Expect(page.Locator("[data-role=tree] .error")).ToContainTextAsync("tree.nwk");
        await Expect(page.Locator(".error:visible")).ToHaveCountAsync(1);

        await page.SetInputFilesAsync("#file-tree", Repository.PathOf("examples/synthetic/tree.nwk"));
        await Expect(page.Locator("#design")).ToBeVisibleAsync();
        await Expect(page.Locator(".error:visible")).ToHaveCountAsync(0);
        visit.AssertClean(refusal: 400);
    }

    [Fact]
    public async Task A_failed_analysis_says_why_and_can_be_deleted()
    {
        await using Visit visit = await ConnectAsync();
        IPage page = visit.Page;
        await SubmitAsync(page, "exposure:age", """{ "name": "Doomed", "rank": "tribe" }""");
        await Expect(page.Locator("#analysis h2")).ToHaveTextAsync("Doomed failed");
        await Expect(page.Locator("#design .error:visible")).ToContainTextAsync("tribe");

        page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
        await Expect(page.Locator("#history-list")).ToContainTextAsync("Doomed");
        await page.ClickAsync("#analysis button:text-is('Delete')");
        await Expect(page.Locator("#history-list")).Not.ToContainTextAsync("Doomed");
        visit.AssertClean();
    }

    [Fact]
    public async Task A_long_analysis_shows_progress_and_can_be_cancelled()
    {
        await using Visit visit = await ConnectAsync();
        IPage page = visit.Page;
        await SubmitAsync(page, "group:diet", """{ "name": "Long", "permutations": 2000 }""");
        await Expect(page.Locator("#analysis progress[value]")).ToBeVisibleAsync();
        await page.ClickAsync("#analysis button:text-is('Cancel')");
        await Expect(page.Locator("#analysis h2")).ToHaveTextAsync("Long cancelled");
        visit.AssertClean();
    }

    [Fact]
    public async Task Each_comparison_of_a_batch_opens_its_own_report()
    {
        await using Visit visit = await ConnectAsync();
        IPage page = visit.Page;
        await SubmitAsync(page, "group:diet", """{ "comparisons": [{ "name": "plain" }, { "name": "with age", "covariates": ["age"] }] }""");
        ILocator open = page.Locator(".comparisons li", new() { HasText = "with age" }).Locator("button");
        IPage report = await page.RunAndWaitForPopupAsync(() => open.ClickAsync());
        await Expect(report.Locator(".lede")).ToContainTextAsync("Adjusted for age.");
        visit.AssertClean();
    }

    [Fact]
    public async Task A_wrong_key_is_refused_beside_its_box()
    {
        await using Visit visit = await ConnectAsync("wrong");
        await Expect(visit.Page.Locator("#error-key")).ToHaveTextAsync("The service does not accept this key.");
        await Expect(visit.Page.Locator("#workspace")).ToBeHiddenAsync();
        visit.AssertClean(refusal: 401);
    }

    private static async Task DropExampleAsync(IPage page, Func<string, string> change)
    {
        string[] names = ["taxonomy.tsv", "table.tsv", "tree.nwk", "metadata.tsv"];
        string[][] files = [.. names.Select(name => new[] { name, change(File.ReadAllText(Repository.PathOf("examples/synthetic/" + name))) })];
        await Expect(page.Locator("#files")).ToBeVisibleAsync();
        await page.Locator("#files").EvaluateAsync(Drop, files);
    }

    private static async Task SubmitAsync(IPage page, string tested, string otherKeys)
    {
        await DropExampleAsync(page, text => text);
        await page.SelectOptionAsync("#group", tested);
        await page.ClickAsync("#design summary");
        await page.FillAsync("#extra", otherKeys);
        await page.ClickAsync("#submit");
    }

    private async Task<Visit> ConnectAsync(string? key = null)
    {
        Visit visit = await chromium.VisitAsync(service.Url);
        await visit.Page.FillAsync("#key", key ?? service.Key);
        await visit.Page.PressAsync("#key", "Enter");
        return visit;
    }
}
