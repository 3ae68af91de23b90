using System.Net;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class DonationCorrectionTests : StaffSite
{
    private const string Log = "date,product,pounds\n";
    private const string Kale = "2026-12-21,Kale,100\n";

    [Theory]
    [InlineData("yes", 0)]
    [InlineData("no", 300)]
    public async Task A_first_upload_asks_whether_its_older_food_is_on_the_shelf(string answer, double lost)
    {
        string preview = await UploadAsync(Log + "2026-11-02,Beans,300\n" + Kale);

        Assert.Contains("Is this food on the shelf now?", await Manager.WordsAsync(preview));
        await ChangeAsync(preview, ("shelf", answer));
        Test.Allocate();

        Assert.Equal(lost, Test.Stock().WrittenOff.Value);
    }

    [Fact]
    public async Task A_file_is_uploaded_and_previewed_while_a_writer_holds_the_lock()
    {
        using FoodBankDb writer = Test.Another().Store.Engine.Begin(Intent.Write);

        Assert.Contains("Donations: 1 to add", await Manager.WordsAsync(await UploadAsync(Log + Kale)));
    }

    [Fact]
    public async Task The_preview_names_a_deleted_double_and_the_import_removes_it_if_ticked()
    {
        Test.Import(ImportKind.Donations, Log + Kale + Kale);
        string doubled = Test.Stock().Lots.Last(lot => lot.Product == "Kale").Lot;
        string preview = await UploadAsync(Log + Kale);

        Assert.Contains($"Remove lot {doubled}, 100 lb of Kale", await Manager.WordsAsync(preview));
        Assert.Contains("Removed 1 lot", await ChangeAsync(preview, ("remove", doubled), ("remove", "RICE")));

        Assert.Equal(2100, Test.OnHand());
    }

    [Fact]
    public async Task A_lot_is_removed_from_its_page_the_command_line_or_the_api()
    {
        Test.AddLot("A/1", 10);
        Test.AddLot("B", 20);
        Test.AddLot("C", 40);
        using HttpClient program = Site.WithToken(Test, Role.Manager);

        await program.DeleteAsync("/api/v1/donations/A%2F1").Is(HttpStatusCode.OK);
        await program.DeleteAsync("/api/v1/donations/Z").Is(HttpStatusCode.NotFound);
        (await Test.Allocops("stock", "remove", "B")).Succeeded();
        await ChangeAsync("/stock/lot?id=C&handler=remove");

        Assert.Equal(2000, Test.Stock().Received.Value);
    }

    [Fact]
    public async Task The_form_names_the_agencies_that_a_correction_affects_and_so_does_home()
    {
        const string Who = "Hill Pantry (200 lb), River Pantry (600 lb) and Town Pantry (1,200 lb). Revise it under Runs.";
        Test.Allocate();

        Assert.Contains(Who, await ChangeAsync("/stock/edit?id=RICE", ("date", "2026-12-21"), ("pounds", "2000"), ("program", "TEFAP")));
        Assert.Contains(Who, await Manager.WordsAsync("/"));
    }

    private async Task<string> UploadAsync(string csv)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(csv), "file", "log.csv" },
            { new StringContent(await Manager.FormTokenAsync()), "__RequestVerificationToken" },
        };
        return $"{(await Manager.PostAsync("/upload", form)).Headers.Location}";
    }
}
