using System.Text.RegularExpressions;
using AllocationOps.App.Tests.Access;
using AllocationOps.Model;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Links;
using AllocationOps.Testing;
using Microsoft.Playwright;
using MimeKit;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class AccessPageTests(Chromium chromium) : IDisposable
{
    private const string Name = "Hillside <script>alert(1)</script> Pantry";

    private readonly TestBank test = new("FoodBank:Name=Example Food Bank", "FoodBank:Contact=office@example.org");

    public void Dispose() => test.Dispose();

    [BrowserFact]
    public async Task An_agency_follows_the_link_in_its_mail_lowers_its_capacity_and_the_next_run_obeys()
    {
        using var smtp = new ScriptedSmtp();
        string agencies = test.WriteFile("agencies.csv", $"id,name,email,demand,capacity\nA,{Name},a@example.org,1000,900\nB,Riverside,b@example.org,1000,\n");
        (await test.Allocops("import", "agencies", agencies)).Succeeded();
        test.AddLot("L1", 6000, lot => lot.Product = "Rice");

        // The public address must be set before the worker starts, so a first start finds a free port.
        string url;
        await using (TestSite probe = await TestSite.StartAsync(test))
        {
            url = probe.Url;
        }

        test.Set([.. smtp.Settings, $"Web:PublicUrl={url}"]);
        await using TestSite site = await TestSite.StartAsync(test, url);
        Assert.Equal([900, 1000], test.Shares(test.Allocate()));
        await Wait.Until(() => smtp.Recipients.Contains("a@example.org"), () => test.Time.Advance(TimeSpan.FromSeconds(1)));
        MimeMessage mail = smtp.Received.Single(received => received.Recipients.Contains("a@example.org")).Message;

        await using Tab tab = await chromium.OpenAsync(url, script: false);
        await tab.Page.SetViewportSizeAsync(390, 800);
        await tab.Page.SetContentAsync(mail.HtmlBody!);
        await tab.Page.GetByRole(AriaRole.Link, new() { NameRegex = new Regex("^Open your page") }).ClickAsync();
        await tab.SeesAsync(Name);
        await tab.ClickAsync("How much we can take");
        await tab.FillAsync("Shelves", "10");
        await tab.FillAsync("Car loads", "1");
        await tab.ClickAsync("Work it out");
        await tab.SeesAsync("400 lb a week");
        await tab.ClickAsync("Save");
        await tab.SeesAsync("starting with the week of December 28, 2026");

        (await test.Allocops("import", "agencies", agencies)).Succeeded();
        Assert.Equal([400, 1000], test.Shares(test.Allocate(period: "2026-W53")));
    }

    [BrowserFact]
    public async Task A_volunteer_does_everything_by_keyboard()
    {
        test.Set("Mail:Transport=off");
        test.AddAgency("A", 900, 700, agency => agency.Name = Name);
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        string link = test.LinkOf("A");
        await tab.Page.GotoAsync(link);
        await tab.CheckAsync("link-empty");

        test.AddLot("L0", 500, lot => lot.Date = lot.Date.AddDays(-7));
        test.Allocate(period: "2026-W51");
        test.Collect("A", 420, period: "2026-W51");
        test.AddLot("L1", 300, lot => (lot.Product, lot.CasePounds) = ("Canned tomatoes", Pounds.Whole(25)));
        test.AddLot("L2", 120, lot => (lot.Product, lot.Storage) = ("Chicken thighs", Storage.Frozen));
        test.Allocate();
        await tab.Page.GotoAsync($"{link}/capacity");
        await PressAsync(tab, "Use 420 lb", "Check the pounds");
        Assert.Equal("420", await tab.Page.GetByLabel("All food").InputValueAsync());
        await tab.Page.GotoAsync(link);
        await tab.CheckAsync("link-share");
        IDownload pdf = await tab.Page.RunAndWaitForDownloadAsync(() => PressAsync(tab, "Download the PDF"));
        Assert.Contains("Canned tomatoes", PrintedPdf.Text(await File.ReadAllBytesAsync(await pdf.PathAsync())));

        await PressAsync(tab, "We collected only part of it");
        await TypeAsync(tab, "Canned tomatoes", "13", "more than the 12 cases");
        await tab.CheckAsync("link-part");
        await TypeAsync(tab, "Canned tomatoes", "10", "collected 450 lb of it");
        await PressAsync(tab, "We cannot take the rest of it");
        await PressAsync(tab, "Decline this food", "collected 450 lb of it, and declined the rest.");
        await PressAsync(tab, "We collected all of it", "you collected all of it");

        await PressAsync(tab, "How much we can take", "at most 700 lb a week");
        await tab.CheckAsync("link-count");
        await TypeAsync(tab, "Shelves", "1,5", "Give a number such as");
        await TypeAsync(tab, "Shelves", "7.5", "450 lb a week");
        await tab.CheckAsync("link-pounds");
        await PressAsync(tab, "Save", "Each week, up to 450 lb in all");

        await PressAsync(tab, "When we are closed", "Tick each week");
        await PressAsync(tab, "January 4 to January 10", key: "Space");
        await tab.CheckAsync("link-closures");
        await PressAsync(tab, "Save", "Closed from Jan 4, 2027 to Jan 10, 2027.");

        await PressAsync(tab, "How much we need", "900 lb a week");
        await tab.FillAsync("What has changed?", "The mill closed.");
        await tab.CheckAsync("link-need");
        await TypeAsync(tab, "Pounds that you need", "1,200", "Waiting for our staff");
        await tab.CheckAsync("link-told");

        AgencyLinks.Revoke(test.Bank, "A", "test");
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("This link no longer works");
        await tab.CheckAsync("link-revoked");
    }

    [BrowserFact]
    public async Task The_first_manager_looks_after_people_tokens_and_requests_by_keyboard()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        async Task VisitAsync(string path, string picture)
        {
            await tab.Page.GotoAsync(path);
            await tab.CheckAsync(picture);
        }

        await VisitAsync("/people", "sign-in");
        await VisitAsync(site.FirstManagerLink, "welcome");
        await tab.FillAsync("Your name", "office");
        await tab.FillAsync("New password", TestSite.Password);
        await TypeAsync(tab, "The same again", TestSite.Password);
        await tab.Page.WaitForURLAsync($"{site.Url}/");
        await VisitAsync("/account/password", "password");
        await VisitAsync("/requests", "requests-empty");
        await VisitAsync("/audit?find=nothing", "audit-empty");
        await VisitAsync("/people", "people-empty");

        await TypeAsync(tab, "What it is for", "Warehouse scanner", "cannot be shown again");
        Assert.NotNull(ApiTokens.Check(test.Bank, await tab.Page.GetByLabel("The token Warehouse scanner").InputValueAsync()));
        await TypeAsync(tab, "Their name", "front desk", "choose their own password");
        Assert.StartsWith($"{site.Url}/account/welcome/", await tab.Page.GetByLabel("The link for front desk").InputValueAsync());
        await PressAsync(tab, "Change front desk");
        await tab.CheckAsync("people");
        await PressAsync(tab, "Make a manager", "front desk is now a manager.");
        await PressAsync(tab, "Revoke Warehouse scanner", "no longer works");

        test.AddAgency("A", 900, more: agency => agency.Name = Name);
        DemandRequests.Ask(test.Bank, test.Bank.Store.Read(db => db.Agencies.Single()), 1200, "The mill closed, and forty more families come.");
        ReportedLimits.SetCapacity(test.Bank, "A", new Room(Pounds.Whole(450), Pounds.Whole(150), null), null);
        await VisitAsync("/requests", "requests");
        await PressAsync(tab, "Accept", "now needs 1,200 lb a week");
        await PressAsync(tab, "Withdraw", "None is in force.");
        await VisitAsync("/audit", "audit");
        await tab.SeesAsync($"Accepted a need of 1,200 lb a week for {Name}");
    }

    /// <summary>Presses Tab until the control whose words start so has the focus.</summary>
    private static async Task ReachAsync(Tab tab, string words)
    {
        await tab.Page.WaitForLoadStateAsync();
        for (int presses = 0; !await tab.Page.EvaluateAsync<bool>(
            "words => { const it = document.activeElement; return it.matches('a, button, input, summary') && (it.labels?.[0] ?? it).textContent.trim().startsWith(words); }", words); presses++)
        {
            Assert.True(presses < 80, $"The keyboard cannot reach \"{words}\".");
            await tab.Page.Keyboard.PressAsync("Tab");
        }
    }

    private static async Task PressAsync(Tab tab, string words, string thenSees = "", string key = "Enter")
    {
        await ReachAsync(tab, words);
        await tab.Page.Keyboard.PressAsync(key);
        await tab.SeesAsync(thenSees);
    }

    private static async Task TypeAsync(Tab tab, string label, string text, string thenSees = "")
    {
        await ReachAsync(tab, label);
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+A");
        await tab.Page.Keyboard.TypeAsync(text + "\n");
        await tab.SeesAsync(thenSees);
    }
}
