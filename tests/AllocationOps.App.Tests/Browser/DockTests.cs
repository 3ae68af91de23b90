using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Collecting;
using AllocationOps.Testing;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class DockTests(Chromium chromium)
{
    [BrowserFact]
    public async Task One_tap_on_a_phone_records_a_visit_keeps_its_place_and_can_be_undone()
    {
        using var test = new TestBank();
        foreach (int number in Enumerable.Range(1, 14))
        {
            test.AddAgency($"P{number}", 200, more: agency =>
                (agency.Days, agency.Time, agency.Phone) = (number <= 2 ? Weekdays.Monday : Weekdays.Tuesday, "9-11 am", $"555-01{number:00}"));
        }

        test.AddLot("RICE", 1400);
        test.Allocate();
        Receipts.MarkCollected(test.Bank, test.Request().Period, "P1", test.Bank.Today, "test");
        test.Time.Advance(TimeSpan.FromDays(1));
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);
        await tab.Page.SetViewportSizeAsync(390, 800);

        async Task TapAsync(string button, string thenShows)
        {
            await tab.Control(button).ScrollIntoViewIfNeededAsync();
            LocatorBoundingBoxResult before = await tab.Control(button).BoundingBoxAsync();
            await tab.ClickAsync(button);
            await tab.Control(thenShows).WaitForAsync();
            await tab.Page.WaitForLoadStateAsync();
            Assert.InRange(before.Height, 44, 80);
            Assert.Equal(before.Y, (await tab.Control(thenShows).BoundingBoxAsync()).Y, tolerance: 2f);
        }

        await TapAsync("Collected: P9 Pantry", thenShows: "Undo: P9 Pantry");
        await TapAsync("Did not come: P10 Pantry", thenShows: "Undo: P10 Pantry");
        Assert.Equal(Pounds.Whole(100), test.Stock().OnHand);
        await TapAsync("Undo: P10 Pantry", thenShows: "Collected: P10 Pantry");
        Assert.Equal(Pounds.Zero, test.Stock().OnHand);

        await tab.SeesAsync("1 earlier visit is overdue");
        await TapAsync("Did not come: P2 Pantry", thenShows: "Undo: P2 Pantry");
        await tab.SeesAsync("11 still to come");
        await tab.SeesAsync("waits for a top-up");
        await tab.CheckAsync("home-at-the-dock");

        await tab.ClickAsync("Top up the other agencies");
        await tab.ClickAsync("Make the draft");
        await tab.SeesAsync("Revision 2 is drafted");
    }
}
