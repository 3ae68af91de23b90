using System.Text.RegularExpressions;
using AllocationOps.App.Tests.Pages;
using AllocationOps.Testing;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class FirstRunTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_manager_goes_from_an_empty_database_to_a_released_run_and_its_PDF_in_the_browser()
    {
        using var test = new TestBank();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        await tab.Page.GotoAsync(site.FirstManagerLink);
        await tab.FillAsync("Your name", "Manager");
        await tab.FillAsync("New password", TestSite.Password);
        await tab.FillAsync("The same again", TestSite.Password);
        await tab.ClickAsync("Start");

        await tab.ClickAsync("Upload agencies");
        await tab.Page.GetByLabel("Spreadsheet").SetInputFilesAsync(
            test.WriteFile("our list.csv", "Pantry,Email,Wants,Capacity\nHill,hill@example.org,1000,200\nRiver,river@example.org,1000,\nTown,town@example.org,2000,\n"));
        await tab.ClickAsync("Preview it");
        await tab.SeesAsync("choose it under Columns");
        await tab.CheckAsync("upload-picker");
        await tab.Page.GetByLabel("Need (lb)").SelectOptionAsync(new SelectOptionValue { Label = "Wants" });
        await tab.ClickAsync("Preview again");
        await tab.SeesAsync("Agencies: 3 to add");
        await tab.CheckAsync("upload-preview");
        await tab.ClickAsync("Import");
        await tab.SeesAsync("3 agencies so far");

        await tab.ClickAsync("Add a donation");
        await tab.FillAsync("Product", "Rice");
        await tab.FillAsync("Pounds", "lots");
        await tab.ClickAsync("Add the donation");
        await tab.SeesAsync("Pounds: \"lots\"");
        await tab.CheckAsync("donation-refused");
        await tab.FillAsync("Pounds", "2,000");
        await tab.ClickAsync("Add the donation");
        await tab.SeesAsync("The donation is added");

        // Hill is full at 20% of its need, so equal shares ship 20% of 4,000 lb.
        await tab.GoAsync("Home");
        await tab.ClickAsync("See the preview");
        await tab.ClickAsync("Equal shares");
        await tab.SeesAsync("1,200 lb more food is left over");
        await tab.SeesAsync("2 agencies lose 1,200 lb");
        await tab.ClickAsync("No waste");
        await tab.ClickAsync("Keep this policy");
        await tab.SeesAsync("Later runs will use “No waste”");

        await tab.GoAsync("Home");
        await tab.ClickAsync("Send a test");
        await tab.FillAsync("Your address", "manager@example.org");
        await tab.ClickAsync("Send the test");
        await tab.SeesAsync("was saved in the outbox folder");
        await tab.GoAsync("Home");
        await Assertions.Expect(tab.Page.Locator(".steps .done")).ToHaveCountAsync(4);
        await tab.CheckAsync("set-up-done");

        await tab.ClickAsync("Make a run");
        await tab.ClickAsync("Make the draft");
        await tab.SeesAsync("from the console, where Manager saved it");
        await tab.ClickAsync("Release…");
        await tab.SeesAsync("2,000 lb goes to 3 agencies");
        await tab.ClickAsync("Release");
        await tab.SeesAsync("Revision 1 is released");

        // The other 1,800 lb meets 60% of the need of River and Town.
        await tab.ClickAsync("Town");
        IDownload pdf = await tab.Page.RunAndWaitForDownloadAsync(() => tab.ClickAsync("Download its PDF"));
        string printed = PrintedPdf.Text(await File.ReadAllBytesAsync(await pdf.PathAsync()));
        Assert.Equal("Town-2026-W52.pdf", pdf.SuggestedFilename);
        Assert.Contains("Rice", printed);
        Assert.Contains("1,200 lb", printed);
        Assert.DoesNotContain("DRAFT", printed);
        await Wait.Until(() => test.MailCounts() == (0, 3, 0));
    }

    [BrowserFact]
    public async Task The_keyboard_alone_chooses_a_policy_pins_an_agency_and_releases()
    {
        using TestBank test = Pantries.Three();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);

        await tab.EnterAsync("Policy", "Food shipped or equal shares");
        await tab.TabToAsync("Move toward fairer shares");
        await tab.Page.Keyboard.PressAsync("End");
        await Assertions.Expect(tab.Page.GetByRole(AriaRole.Slider)).ToHaveAttributeAsync("aria-valuetext", new Regex(@"^Equal shares: 1,200\slb left over, fairness 100%"));
        await tab.EnterAsync("Use this for later runs", "Later runs will use “Equal shares”");
        await tab.EnterAsync("Runs", "No runs yet");
        await tab.EnterAsync("Make a run", "It starts as a draft");
        await tab.EnterAsync("Make the draft", "The draft is made");
        await tab.EnterAsync("Town Pantry", "Overrule the policy");
        await tab.TabToAsync("Total (lb)");
        await tab.Page.Keyboard.TypeAsync("900");
        await tab.TabToAsync("Reason");
        await tab.Page.Keyboard.TypeAsync("Holiday meals\n");
        await tab.SeesAsync("1 agency gets more");
        await tab.EnterAsync("Change", "Discard the draft…");
        await tab.TabToAsync("Discard the draft…");
        await tab.Page.Keyboard.PressAsync("Escape");
        await Assertions.Expect(tab.Page.GetByText("Discard the draft…")).ToBeHiddenAsync();
        await tab.EnterAsync("Release…", "Release revision 2?");
        await tab.EnterAsync("Release", "Revision 2 is released");

        Assert.Equal([200, 200, 900], test.InForce());
    }

    [BrowserFact]
    public async Task The_slider_works_without_script()
    {
        using TestBank test = Pantries.Three();
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = await site.SignedInAsync();
        await client.ReadAsync("/policy");
        await using Tab tab = await chromium.SignInAsync(site, script: false);

        await tab.GoAsync("Policy");
        await tab.Page.GetByRole(AriaRole.Slider).PressAsync("End");
        await tab.ClickAsync("Show this point");

        await tab.SeesAsync("every agency gets 20% of its need");
    }
}
