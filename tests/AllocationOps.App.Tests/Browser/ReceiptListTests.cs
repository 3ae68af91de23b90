using AllocationOps.App.Tests.Pages;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ReceiptListTests(Chromium chromium)
{
    private const string List = "/runs/2026-W52/receipts";

    [BrowserFact]
    public async Task Paging_sorting_and_searching_keep_what_was_typed_without_script()
    {
        using TestBank test = SixtyAgencies();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site, script: false);
        await tab.Page.GotoAsync(List);

        await tab.FillAsync("Pounds collected by Pantry 01", "500");
        await tab.FillAsync("Pounds collected by Pantry 02", "12");
        await tab.ClickAsync("Next");
        await tab.SeesAsync("more than it was allocated");
        await tab.FillAsync("Pounds collected by Pantry 01", "11");
        await tab.ClickAsync("Next");
        await tab.SeesAsync("51–60 of 60");
        await tab.FillAsync("Pounds collected by Pantry 55", "13");
        await tab.ClickAsync("Agency");
        await tab.SeesAsync("1–50 of 60");
        await tab.FillAsync("Pounds collected by Pantry 60", "14");
        await tab.FillAsync("Search for", "no such");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SeesAsync("Nothing matches");
        await tab.ClickAsync("Show all");
        await tab.SeesAsync("1–50 of 60");

        Assert.Equal(
            ["P01 11", "P02 12", "P55 13", "P60 14"],
            test.Bank.Store.Read(db => db.Receipts.ToList()).Select(row => $"{row.AgencyId} {row.Pounds}").Order());
    }

    [BrowserFact]
    public async Task The_browser_asks_before_a_link_drops_what_was_typed()
    {
        using TestBank test = SixtyAgencies();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);
        await tab.Page.GotoAsync(List);
        int questions = 0;
        tab.Page.Dialog += async (_, dialog) =>
        {
            questions++;
            await dialog.DismissAsync();
        };

        await tab.FillAsync("Pounds collected by Pantry 01", "11");
        await tab.ClickAsync("Pantry 02");
        await tab.ClickAsync("Next");
        await tab.SeesAsync("Recorded 1 receipt");

        Assert.Equal(1, questions);
        await tab.CheckAsync("receipts-second-page");
    }

    private static TestBank SixtyAgencies()
    {
        var test = new TestBank();
        test.Import(ImportKind.Agencies, "id,name,demand\n" + string.Join('\n', Enumerable.Range(1, 60).Select(n => $"P{n:00},Pantry {n:00},100")));
        test.AddLot("RICE", 6000);
        test.Allocate();
        return test;
    }
}
