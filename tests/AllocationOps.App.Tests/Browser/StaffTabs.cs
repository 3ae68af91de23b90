using AllocationOps.Data.Records;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

internal static class StaffTabs
{
    public static async Task<Tab> SignInAsync(this Chromium chromium, TestSite site, Role role = Role.Manager, bool script = true)
    {
        Tab tab = await chromium.OpenAsync(site.Url, script);
        await tab.Page.GotoAsync("/account/sign-in");
        await tab.FillAsync("Name", site.AddUser(role));
        await tab.FillAsync("Password", TestSite.Password);
        await tab.ClickAsync("Sign in");
        await tab.Page.WaitForURLAsync($"{site.Url}/");
        return tab;
    }

    public static Task GoAsync(this Tab tab, string area) => tab.Page.GetByRole(AriaRole.Navigation, new() { Name = "Main" }).GetByText(area).ClickAsync();

    /// <summary>Opens a menu or a question.</summary>
    public static Task UnfoldAsync(this Tab tab, string summary) => tab.Page.Locator("main summary", new() { HasText = summary }).ClickAsync();

    /// <summary>Presses Tab until the control with these words has the focus, and checks that this shows.</summary>
    public static async Task TabToAsync(this Tab tab, string words)
    {
        await tab.Page.WaitForLoadStateAsync();
        for (int presses = 0; presses < 80; presses++)
        {
            await tab.Page.Keyboard.PressAsync("Tab");
            if (await tab.Page.EvaluateAsync<string>("(document.activeElement.labels?.[0] ?? document.activeElement).textContent.trim()") == words)
            {
                Assert.Equal("solid", await tab.Page.EvaluateAsync<string>("getComputedStyle(document.activeElement).outlineStyle"));
                return;
            }
        }

        Assert.Fail($"The keyboard cannot reach \"{words}\" on {tab.Page.Url}.");
    }

    public static async Task EnterAsync(this Tab tab, string words, string thenSees)
    {
        await tab.TabToAsync(words);
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SeesAsync(thenSees);
    }
}
