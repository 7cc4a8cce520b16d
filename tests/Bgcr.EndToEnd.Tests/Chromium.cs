using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Bgcr.EndToEnd.Tests.Chromium))]

namespace Bgcr.EndToEnd.Tests;

/// <summary>One headless browser for all tests: the one that BGCR_CHROMIUM names, or else the first on PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string Variable = "BGCR_CHROMIUM";

    private static readonly string[] QuietFlags =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private IPlaywright? playwright;
    private IBrowser? browser;

    public async ValueTask InitializeAsync()
    {
        string? program = Environment.GetEnvironmentVariable(Variable) ?? Programs.Find("chromium", "chromium-browser", "google-chrome", "chrome");
        if (program is not null)
        {
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = QuietFlags });
            Assertions.SetDefaultExpectTimeout(60_000);
        }
    }

    /// <summary>Opens a page in a fresh profile.</summary>
    public async Task<Visit> VisitAsync(Uri address, int width = 1280)
    {
        Assert.SkipWhen(browser is null, $"No Chromium on PATH; install it, or set {Variable} to its program.");
        IBrowserContext context = await browser.NewContextAsync(new() { ViewportSize = new() { Width = width, Height = 900 } });
        context.SetDefaultTimeout(60_000);
        Visit visit = new(context, await context.NewPageAsync(), address);
        await visit.Page.GotoAsync(address.AbsoluteUri);
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
    }
}
