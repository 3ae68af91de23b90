using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Recalling;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class RecallPageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Staff_hold_find_and_recall_a_lot_and_an_inactive_agency_answers_on_its_page()
    {
        using var test = new TestBank();
        test.AddAgency("Hope", 500, more: agency => (agency.Days, agency.Phone) = (Weekdays.Monday, "555-0101"));
        test.AddAgency("Luz", 500, more: agency => (agency.Days, agency.Language) = (Weekdays.Monday, "es"));
        test.AddAgency("Oak", 500, more: agency => agency.Days = Weekdays.Thursday);
        test.AddLot("PB", 300, lot => (lot.Product, lot.Donor, lot.SupplierLot) = ("Peanut butter", "Mill", "J-2291"));
        test.Allocate();
        test.AdvanceDays(1);
        string Link(string agency) => AgencyLinks.Make(test.Bank, agency, "test").Path;
        (string hope, string luz, string oak) = (Link("Hope"), Link("Luz"), Link("Oak"));
        test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id == "Luz").Active = false);
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);

        await tab.Page.GotoAsync("/stock/lot?id=PB");
        await tab.ClickAsync("Put it on hold");
        await tab.SeesAsync("Oak Pantry");
        await tab.FillAsync("Reason", "A complaint");
        await tab.CheckAsync("hold");
        await tab.ClickAsync("Put it on hold");
        await tab.SeesAsync("2 agencies may have some of it");
        await tab.CheckAsync("lot-on-hold");

        await tab.GoAsync("Stock");
        await tab.SeesAsync("is on hold or recalled");
        await tab.ClickAsync("Recalls");
        await tab.ClickAsync("Start a recall");
        await tab.FillAsync("Product", "peanut");
        await tab.FillAsync("Came in from", "2026-12-01");
        await tab.ClickAsync("Find the lots");
        await tab.SeesAsync("code J-2291");
        await tab.CheckAsync("recall-find");
        await tab.ClickAsync("See who is affected");
        await tab.SeesAsync("2 agencies to warn");
        await tab.FillAsync("Why, and what", "May contain glass. Throw it away.");
        await tab.CheckAsync("recall-preview");
        await tab.ClickAsync("Recall it and warn them");
        await tab.SeesAsync("2 of 2 agencies have not answered");

        await tab.Page.GotoAsync(hope);
        await tab.SeesAsync("Do not eat or hand out this food: Peanut butter.");
        Assert.Equal(404, (await tab.Page.GotoAsync($"{oak}/recalls"))!.Status);
        Assert.Equal(404, (await tab.Page.GotoAsync(luz))!.Status);
        await tab.Page.GotoAsync($"{luz}/recalls");
        await tab.FillAsync("Libras que le quedan", "35");
        await tab.CheckAsync("recall-agency");
        await tab.ClickAsync("Enviar la respuesta");
        await tab.SeesAsync("Recibimos su respuesta");

        await tab.Page.GotoAsync("/");
        await tab.SeesAsync("1 of 2 agencies has not answered");
        await tab.ClickAsync("See who");
        await tab.UnfoldAsync("Enter its answer");
        await tab.FillAsync("Pounds that it still has", "0");
        await tab.CheckAsync("recall-record");
        await tab.ClickAsync("Save the answer");
        await tab.SeesAsync("Every agency has answered");
        Assert.Equal(Pounds.Whole(35), test.Bank.Store.Read(db => RecallRecord.Of(test.Bank, db, 1)).StillHeld);
    }
}
