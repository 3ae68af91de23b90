using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Counting;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Operations.Stock;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Stock;

public sealed class CountTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void Missing_food_is_written_off_found_food_is_received_and_the_rest_stays()
    {
        test.AddLot("RICE", 1200);
        test.AddLot("PEAS", 240, lot => lot.CasePounds = Pounds.Whole(24));
        test.AddLot("OATS", 50);
        test.AddLot("SOUP", 70);
        const string Sheet = "lot,pounds,cases|RICE,1180,|PEAS,,11|OATS,,";

        ImportResult preview = Count(Sheet, dryRun: true);
        Assert.Equal((20, 24, 1560), (preview.Count.Missing.Value, preview.Count.Found.Value, test.OnHand()));
        Assert.Equal(preview.Count.Differences, Count(Sheet).Count.Differences);

        Assert.Equal([1180, 264, 50, 70], test.Lots().Select(lot => lot.OnHand.Value));
        Assert.Equal(
            ["Received 24", "WrittenOff 20"],
            test.Bank.Store.Read(db => db.StockEntries.Where(entry => entry.Note == "stock count").ToList())
                .Select(entry => $"{entry.Movement} {entry.Pounds}").Order());
    }

    [Fact]
    public void Promised_food_is_expected_until_its_visit_and_a_shortage_falls_on_those_yet_to_come()
    {
        test.AddAgency("A", 400, 400, agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 600, 600, agency => agency.Days = Weekdays.Friday);
        test.AddLot("RICE", 1000);
        test.Allocate();
        Assert.Contains("Due today, with no receipt yet: A Pantry", Said(Count("lot,pounds|RICE,600", dryRun: true)));
        test.AdvanceDays(2);

        StockReport stock = test.Bank.Store.Read(db => StockReport.Of(test.Bank, db));
        Assert.Empty(stock.Lots);
        Assert.All(
            [stock.AwaitingPickup, stock.FullyAllocated.Single().AwaitingPickup.Value, stock.Products.Single().AwaitingPickup],
            pounds => Assert.Equal(600, pounds.Value));
        Assert.Contains("Presumed to have come, with no receipt: A Pantry", Said(Count("lot,pounds|RICE,1000", dryRun: true)));
        Assert.Contains("B Pantry loses 50 lb", Said(Count("lot,pounds|RICE,550", dryRun: true)));
        Assert.Equal("B", Assert.Single(Count("lot,pounds|RICE,550").Count.Losses).Agency);

        stock = test.Stock();
        Assert.Equal((950, 50, 550), (stock.Allocated.Value, stock.WrittenOff.Value, stock.AwaitingPickup.Value));
    }

    [Fact]
    public void A_preview_replaces_missing_food_with_found_food_as_the_posting_does()
    {
        test.AddAgency("A", 200, 200);
        test.AddLot("RICE", 100);
        test.AddLot("OATS", 100);
        test.Allocate();

        ImportResult preview = Count("lot,pounds|RICE,60|OATS,140", dryRun: true);

        Assert.Contains("cannot know who has come", Said(preview));
        Assert.Contains("and gets 40 lb of Food OATS (OATS) instead", Said(preview));
        Assert.Equal(Said(preview), Said(Count("lot,pounds|RICE,60|OATS,140")));
        Assert.Equal((200, 0), (test.Stock().AwaitingPickup.Value, test.OnHand()));
    }

    [Fact]
    public void The_same_count_changes_nothing_after_food_has_left_but_a_later_one_does()
    {
        test.AddAgency("A", 300, 300);
        test.AddLot("RICE", 1000);
        Count("lot,pounds|RICE,900");
        test.Allocate();
        test.Collect("A", 300);
        test.AdvanceDays(1);

        ImportResult repeat = Count("lot,pounds|RICE,900");
        Assert.Equal((0, 1, 600), (repeat.Updated, repeat.Unchanged, test.OnHand()));
        Assert.Contains("--again", Said(repeat));

        Count("lot,pounds,counted_on|RICE,900,2026-12-22");
        Count("lot,pounds,counted_on|RICE,5,2026-12-21");
        Assert.Equal(900, test.OnHand());

        Count("lot,pounds|RICE,800");
        Importer.Import(test.Bank, TestImports.Request("lot,pounds|RICE,900") with { Kind = ImportKind.Count, AlwaysNew = true });
        Assert.Equal(900, test.OnHand());
    }

    [Fact]
    public void A_sheet_that_is_filled_in_further_posts_only_its_new_figures()
    {
        test.AddAgency("A", 100, 100);
        test.AddLot("RICE", 500);
        Count("lot,pounds|RICE,480");
        test.Allocate();
        test.Collect("A", 100);
        test.AddLot("OATS", 50);

        Count("lot,pounds|RICE,480|OATS,40");

        Assert.Equal((380, 40), (test.OnHand("RICE"), test.OnHand("OATS")));
    }

    [Theory]
    [InlineData("id,date,product,pounds|D1,2026-12-21,Rice,1200")]
    [InlineData("date,product,pounds|2026-12-21,Rice,1200")]
    public void The_donations_log_and_its_export_leave_found_food_alone(string log)
    {
        test.Import(log);
        Count("product,pounds|rice,1250");

        Assert.Equal((1, 1), (test.Import(log).Unchanged, test.Import(Exports.Donations(test.Bank).AsCsv()).Unchanged));
        Assert.Equal((1250, 1250), (test.Stock().Received.Value, test.OnHand()));
    }

    [Theory]
    [InlineData(1250, 1230, 1250)]
    [InlineData(1250, 1300, 1300)]
    [InlineData(1180, 1180, 1180)]
    [InlineData(1180, 1100, 1100)]
    public void A_correction_of_the_log_that_explains_a_count_is_not_applied_twice(int counted, int corrected, int onHand)
    {
        test.Import("id,date,product,pounds|D1,2026-12-21,Rice,1200");
        Count($"lot,pounds|D1,{counted}");

        test.Import($"id,date,product,pounds|D1,2026-12-21,Rice,{corrected}");

        Assert.Equal((corrected, onHand), (test.Lots()[0].Donated.Value, test.OnHand()));
    }

    [Fact]
    public void A_product_loses_its_oldest_free_food_first_and_gains_in_its_newest_lot()
    {
        test.AddLot("HELD", 100, lot => (lot.Product, lot.Status, lot.Expires) = ("Rice", LotStatus.Hold, new DateOnly(2027, 1, 1)));
        test.AddLot("OLD", 100, lot => (lot.Product, lot.Date) = ("Rice", new DateOnly(2026, 12, 15)));
        test.AddLot("NEW", 100, lot => lot.Product = "RICE");
        test.AddLot("DUE", 100, lot => (lot.Product, lot.Date) = ("Rice", new DateOnly(2026, 12, 24)));

        Count("product,pounds|Rice,100|Rice,80");
        Assert.Equal([100, 0, 80, 100], test.Lots().Select(lot => lot.OnHand.Value));

        Count("product,pounds|Rice,200");
        Assert.Contains("not due until 2026-12-24", Said(Count("lot,pounds|DUE,0")));
        Assert.Equal([100, 0, 100, 100], test.Lots().Select(lot => lot.OnHand.Value));
    }

    [Fact]
    public void Food_that_is_expired_or_history_is_not_received_a_second_time()
    {
        test.AddAgency("A", 10, 10);
        test.AddLot("MILK", 110, lot => lot.Expires = new DateOnly(2026, 12, 30));
        test.AddLot("OLD", 500, lot => lot.Date = new DateOnly(2026, 11, 30));
        test.Allocate();
        test.AdvanceDays(11);
        Upkeep.Run(test.Bank);

        Assert.Contains("already recorded as expired", Said(Count("lot,pounds|MILK,100|OLD,200")));
        test.Import("id,date,pounds,donor|OLD,2026-11-30,500,Mill");

        Assert.Equal((610, 0, 200), (test.Stock().Received.Value, test.OnHand("MILK"), test.OnHand("OLD")));
    }

    [Theory]
    [InlineData("lot,pounds|RICE,1|BEANS,5", "there is no lot \"BEANS\"")]
    [InlineData("lot,product,pounds|RICE,,1|,Beans,5", "no lot is of the product \"Beans\"")]
    [InlineData("lot,product,pounds|RICE,,1|,Food RICE,5", "not both")]
    [InlineData("lot,pounds,cases|PEAS,,1|RICE,,5", "does not come in cases")]
    [InlineData("lot,pounds,cases|RICE,1,|PEAS,5,3", "Give only one")]
    [InlineData("lot,pounds|PEAS,1|RICE,-5", "negative")]
    [InlineData("lot,pounds,date|PEAS,1,|RICE,5,2026-12-25", "has not come yet")]
    public void A_bad_row_is_named_and_nothing_changes(string text, string problem)
    {
        test.AddLot("RICE", 100);
        test.AddLot("PEAS", 100, lot => lot.CasePounds = Pounds.Whole(10));

        ImportException refusal = Assert.ThrowsAny<ImportException>(() => Count(text));

        Assert.Contains(problem, refusal.Said());
        Assert.Equal((3, 200), (Assert.Single(refusal.Faults).Row, test.OnHand()));
    }

    [Theory]
    [InlineData("lb", 100, 90)]
    [InlineData("kg", 45.36, 198.42)]
    public void The_workbook_is_in_walking_order_and_imports_back(string unit, double unchanged, double left)
    {
        test.Set($"FoodBank:Unit={unit}");
        test.AddLot("F", 10, lot => lot.Storage = Storage.Frozen);
        test.AddLot("007", 100, lot => lot.Location = "A10");
        test.AddLot("B", 300, lot => lot.Location = "A2");
        using var workbook = new XLWorkbook(new MemoryStream(CountSheet.Load(test.Bank).Workbook().Bytes));
        IXLWorksheet sheet = workbook.Worksheet(1);
        Assert.Equal(["lot", "B", "007", "F"], sheet.Column(1).CellsUsed().Select(cell => cell.GetText()));
        (sheet.Cell("E2").Value, sheet.Cell("E3").Value) = (90, unchanged);
        using var filled = new MemoryStream();
        workbook.SaveAs(filled);

        ImportResult result = Importer.Import(test.Bank, new ImportRequest(null, "sheet.xlsx", new MemoryStream(filled.ToArray()), "test"));

        Assert.Equal((ImportKind.Count, 1, 1, ""), (result.Kind, result.Updated, result.Unchanged, Said(result)));
        Assert.Equal([10, 100, left], test.Lots().Select(lot => lot.OnHand.Value));
    }

    [Fact]
    public void The_inbox_takes_a_count_last_and_only_if_it_is_called_one()
    {
        test.WriteFile("data/inbox/a count.csv", "product,pounds\nRice,1180\n");
        test.WriteFile("data/inbox/county gifts.csv", "product,pounds\nRice,5\n");
        test.WriteFile("data/inbox/log.csv", "date,product,pounds\n2026-12-21,Rice,1200\n");
        Array.ForEach(Directory.GetFiles(test.Folder.Inbox), path => File.SetLastWriteTimeUtc(path, test.Bank.UtcNow.AddHours(-1)));

        Inbox.ImportAll(test.Bank, CancellationToken.None);

        Assert.Equal(1180, test.OnHand());
        Assert.True(File.Exists(Path.Combine(test.Folder.Inbox, "rejected", "county gifts.csv")));
    }

    [Fact]
    public void On_hand_still_adds_but_points_to_a_count_when_the_food_may_be_stored()
    {
        test.Import("date,donor,product,pounds|2026-12-18,Mill,Rice,1200");

        Assert.Empty(test.Import("date,product,pounds|2026-12-21,Oats,300", onHand: true).Warnings);
        ImportResult result = test.Import("date,product,pounds|2026-12-21,Rice,1180", onHand: true);

        Assert.Contains(new CountRemedy.ImportAsCount(), Assert.Single(result.Warnings).Remedies);
        Assert.Contains("allocops import count", Said(result));
        Assert.Equal(2680, test.OnHand());
    }

    private static string Said(ImportResult result) => string.Join('\n', result.Warnings.Said());

    private ImportResult Count(string text, bool dryRun = false) =>
        Importer.Import(test.Bank, TestImports.Request(text) with { Kind = ImportKind.Count, DryRun = dryRun });
}
