using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class OrderEditorTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Staff_swap_food_lift_the_edit_and_see_who_loses_before_promised_food_goes()
    {
        using var test = new TestBank();
        test.AddAgency("A", 400, more: agency => agency.Days = Weekdays.Tuesday | Weekdays.Thursday);
        test.AddAgency("B", 400);
        test.AddLot("L1", 400, lot => lot.Product = "Rice");
        test.AddLot("L2", 240, lot => (lot.Product, lot.CasePounds) = ("Canned corn", Pounds.Whole(12)));
        test.Allocate();
        test.AddLot("L3", 48, lot => (lot.Product, lot.CasePounds) = ("Pinto beans", Pounds.Whole(24)));
        int Revisions() => test.Bank.Store.Read(db => db.Runs.Count());
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);

        await tab.Page.GotoAsync("/runs/2026-W52/agency?id=A");
        await tab.UnfoldAsync("Change its food");
        await tab.FillAsync("Rice (L1)", "0");
        await tab.Page.GetByLabel("Food to add").SelectOptionAsync("L3");
        await tab.FillAsync("Pounds to add", "50");
        await tab.FillAsync("Why it changes", "It has rice left.");
        await tab.ClickAsync("Save and tell the agency");
        await tab.SeesAsync("is free in stock");
        await tab.FillAsync("Pounds to add", "48");
        await tab.ClickAsync("Save and tell the agency");
        await tab.SeesAsync("Revision 2 is released");
        await tab.UnfoldAsync("Change its food");
        await tab.CheckAsync("order-editor");
        await tab.ClickAsync("Lift the edit of L1");
        await tab.SeesAsync("The edit is lifted");

        await tab.Page.GotoAsync("/stock/lot?id=L2");
        await tab.UnfoldAsync("Write some off");
        await tab.FillAsync("Pounds to write off", "24");
        await tab.ClickAsync("Yes, write it off");
        await tab.SeesAsync("loses 24");
        await tab.CheckAsync("write-off-promised");
        Assert.Equal(3, Revisions());
        await tab.ClickAsync("Write it off and change these orders");
        await tab.SeesAsync("Wrote off 24");

        await tab.ClickAsync("Correct it");
        await tab.Page.Locator("#box-pounds").FillAsync("180");
        await tab.ClickAsync("Save");
        await tab.SeesAsync("Some of this food is promised");
        Assert.Equal(4, Revisions());
        await tab.ClickAsync("Save and change these orders");
        await tab.SeesAsync("the orders are changed");
        Assert.Equal(180, test.Bank.Store.Read(db => db.LotWithCode("L2")).Allocated.Value);
    }
}
