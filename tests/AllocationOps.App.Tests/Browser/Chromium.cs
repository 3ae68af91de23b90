using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

/// <summary>One browser for the tests of the collection named after this class. It starts on first use and can reach only loopback.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    internal static string? Executable { get; } =
        new[] { Environment.GetEnvironmentVariable("CHROMIUM_PATH"), "/usr/bin/chromium", "/usr/bin/google-chrome" }.FirstOrDefault(File.Exists);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    /// <summary>A visitor with no cookies.</summary>
    internal async Task<Tab> OpenAsync(string siteUrl, bool script = true)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable ?? throw new InvalidOperationException(BrowserFactAttribute.NoBrowser),
            Args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
        });
        IBrowserContext context = await browser.NewContextAsync(new()
        {
            BaseURL = siteUrl,
            JavaScriptEnabled = script,
            ViewportSize = new() { Width = Tab.Desktop, Height = 800 },
        });
        context.SetDefaultTimeout(60_000);
        Assertions.SetDefaultExpectTimeout(30_000);
        return new Tab(await context.NewPageAsync(), siteUrl);
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class SharedChromium : ICollectionFixture<Chromium>;

/// <summary>Skips where there is no browser, except in CI, where the test then fails.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public const string NoBrowser = "Chromium was not found. Install it, or set CHROMIUM_PATH to the program.";

    public BrowserFactAttribute() => Skip = Chromium.Executable is null && Environment.GetEnvironmentVariable("CI") is null or "" ? NoBrowser : null;
}
