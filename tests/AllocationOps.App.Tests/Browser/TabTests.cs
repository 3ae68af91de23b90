using Xunit.Sdk;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class TabTests(Chromium chromium)
{
    [BrowserFact]
    public async Task The_page_check_finds_a_box_with_no_label_and_a_page_wider_than_a_phone()
    {
        await using Tab tab = await chromium.OpenAsync("http://127.0.0.1");
        await tab.Page.SetContentAsync("<html lang=en><title>Faulty</title><main><input size=100></main>");

        XunitException found = await Assert.ThrowsAsync<TrueException>(() => tab.CheckAsync("faulty"));

        Assert.Contains("label: <input", found.Message);
        Assert.Contains("wider than 390", found.Message);
    }
}
