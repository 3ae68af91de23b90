using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

/// <summary>A page in the browser, used as a person would: by the words on it.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int Desktop = 1280;
    private const int Phone = 390;

    private readonly ConcurrentQueue<string> faults = new();

    public Tab(IPage page, string siteUrl)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Fault(message.Text.Contains("Content Security Policy"), message.Text);
        page.Request += (_, request) => Fault(request.Url.StartsWith("http", StringComparison.Ordinal) && !request.Url.StartsWith(siteUrl, StringComparison.Ordinal), request.Url);
        page.Response += (_, response) => Fault(response.Status >= (response.Request.ResourceType is "document" or "fetch" ? 500 : 400), $"{response.Status} from {response.Url}");
    }

    public IPage Page { get; }

    /// <summary>A link or a button in the page's content.</summary>
    public ILocator Control(string name) =>
        Main.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).Or(Main.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })).First;

    public Task ClickAsync(string name) => Control(name).ClickAsync();

    public Task FillAsync(string label, string text) => Page.GetByLabel(label).First.FillAsync(text);

    public Task SeesAsync(string text) => Assertions.Expect(Main).ToContainTextAsync(text);

    /// <summary>
    /// Fails on a serious axe finding, a page wider than a phone, a script error, a breach of the content security policy or a request elsewhere.
    /// With PAGE_PICTURES set to a folder, it saves the page there at both widths.
    /// </summary>
    public async Task CheckAsync(string name)
    {
        await Page.WaitForLoadStateAsync();
        foreach (int width in new[] { Phone, Desktop })
        {
            await Page.SetViewportSizeAsync(width, 800);
            if (Environment.GetEnvironmentVariable("PAGE_PICTURES") is string folder)
            {
                await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true, Caret = ScreenshotCaret.Initial });
            }

            Fault(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth") > width, $"It is wider than {width} pixels.");
        }

        AxeResult axe = await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations], Iframes = false });
        foreach (AxeResultItem finding in axe.Violations)
        {
            Fault(finding.Impact is "serious" or "critical", $"{finding.Id}: {finding.Nodes[0].Html}");
        }

        Assert.True(faults.IsEmpty, $"{name}: {string.Join(Environment.NewLine, faults)}");
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private ILocator Main => Page.Locator("main");

    private void Fault(bool found, string what)
    {
        if (found)
        {
            faults.Enqueue(what);
        }
    }
}
