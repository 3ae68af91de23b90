using AllocationOps.Model;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class CountPageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_count_is_typed_previewed_corrected_and_posted()
    {
        using var test = new TestBank();
        test.AddAgency("A", 2000);
        test.AddLot("D-1", 1200, lot => (lot.Product, lot.Location) = ("Rice", "A-2"));
        test.AddLot("D-2", 240, lot => (lot.Product, lot.CasePounds) = ("Peas", Pounds.Whole(24)));
        test.Allocate();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);
        await tab.Page.GotoAsync("/stock");
        await tab.SeesAsync("Awaiting pickup");
        await tab.CheckAsync("stock-awaiting");

        await tab.Page.GotoAsync("/stock/count");
        await tab.FillAsync("Pounds of Rice", "lots");
        await tab.FillAsync("Cases of Peas", "11");
        await tab.ClickAsync("Preview the count");
        await tab.SeesAsync("D-1: \"lots\" is not a weight");
        await tab.CheckAsync("count-form");
        await tab.FillAsync("Pounds of Rice", "118");
        await tab.ClickAsync("Preview the count");
        await tab.ClickAsync("Change the figures");
        await tab.FillAsync("Pounds of Rice", "1,180");
        await tab.ClickAsync("Preview the count");
        await tab.SeesAsync("A Pantry loses 20 lb of Rice");
        await tab.SeesAsync("cannot know who has come");
        await tab.CheckAsync("count-preview");
        Assert.Equal(Pounds.Zero, test.Stock().WrittenOff);

        await tab.ClickAsync("Post the count");
        await tab.SeesAsync("20 lb missing, 24 lb found");
        await tab.Page.GotoAsync("/stock/lot?id=D-2");
        await tab.SeesAsync("stock count");
        Assert.Equal((1464, 20), (test.Stock().Received.Value, test.Stock().WrittenOff.Value));
    }
}
