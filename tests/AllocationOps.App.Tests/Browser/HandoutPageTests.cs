using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class HandoutPageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_walk_in_is_recorded_on_a_phone_traced_both_ways_and_taken_back()
    {
        using var test = new TestBank();
        test.AddAgency("North", 300, more: agency => (agency.Days, agency.Phone) = (Weekdays.Monday, "555-0101"));
        test.AddAgency("South", 300, more: agency => agency.Days = Weekdays.Thursday);
        test.AddAgency("West", 300);
        test.AddLot("D-7", 900, lot => (lot.Product, lot.Donor) = ("Rice", "Valley Mill"));
        test.Allocate();
        test.AdvanceDays(2);
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);
        await tab.Page.SetViewportSizeAsync(390, 800);

        await tab.ClickAsync("Record a hand-out");
        await tab.Page.SelectOptionAsync("#box-agency", "North");
        await tab.Page.SelectOptionAsync("#box-food", "Rice");
        await tab.FillAsync("Pounds", "40");
        await tab.ClickAsync("Record it");
        await tab.SeesAsync("loses 40");
        await tab.CheckAsync("handout-confirm");
        await tab.ClickAsync("Yes, record it");
        await tab.SeesAsync("Recorded 40 lb of Rice (D-7) to North Pantry");
        await tab.CheckAsync("handouts");

        await tab.ClickAsync("Rice");
        await tab.SeesAsync("Hand-out 1");
        await tab.CheckAsync("lot-trace");
        await tab.Control("North Pantry").First.ClickAsync();
        await tab.SeesAsync("D-7, from Valley Mill");
        await tab.CheckAsync("agency-trace");
        await tab.ClickAsync("All lots, and further back");
        await tab.CheckAsync("trace");
        await tab.Page.GotoAsync($"{site.Url}/history");
        await tab.SeesAsync("handed out");
        await tab.CheckAsync("history-with-handout");

        await tab.Page.GotoAsync($"{site.Url}/handouts");
        await tab.Page.GetByText("Take back").ClickAsync();
        await tab.SeesAsync("Took back 40 lb");
        Assert.Equal(40, test.OnHand());
    }
}
