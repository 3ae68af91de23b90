using AllocationOps.App.Tests.Pages;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class UploadQuestionTests(Chromium chromium)
{
    [BrowserFact]
    public async Task An_upload_waits_for_the_answer_about_old_food_and_removes_a_ticked_double()
    {
        const string Header = "Lot,date,product,pounds\n";
        const string Kale = ",2026-12-21,Kale,100\n";
        using TestBank test = Pantries.Three();
        test.Import(ImportKind.Donations, Header + Kale + Kale + "24A,2026-12-21,Oats,600\n");
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.SignInAsync(site);
        await tab.Page.GotoAsync("/upload");
        await tab.Page.GetByLabel("Spreadsheet").SetInputFilesAsync(
            test.WriteFile("stock.csv", Header + Kale + "24A,2026-12-23,Oats,400\nB7,2026-11-02,Beans,300\nB8,2026-12-15,Corn,80\n"));
        await tab.ClickAsync("Preview it");

        await tab.ClickAsync("Import");
        await tab.SeesAsync("Is this food on the shelf now?");
        await tab.CheckAsync("upload-questions");
        await tab.Page.GetByLabel("Yes, this is a stock list").CheckAsync();
        await tab.Page.GetByLabel("Remove lot").CheckAsync();
        await tab.ClickAsync("Import");
        await tab.SeesAsync("Removed 1 lot");
        await tab.Page.GotoAsync("/stock/held");
        await tab.SeesAsync("A second delivery: keep both, 1,000 lb in all");
        await tab.CheckAsync("held-delivery");
        await tab.Page.GotoAsync("/stock/lot?id=B7");
        await tab.UnfoldAsync("Remove it");
        await tab.CheckAsync("lot-removal");

        test.Allocate();
        Assert.Equal((3080, 0), (test.Stock().Received.Value, test.Stock().WrittenOff.Value));
    }
}
