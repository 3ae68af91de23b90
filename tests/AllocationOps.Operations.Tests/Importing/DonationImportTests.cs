using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class DonationImportTests : IDisposable
{
    private const string Header = "date,donor,product,pounds";
    private const string Kale = "|2026-12-21,Farm,Kale,100";
    private const string MoreKale = "|2026-12-21,Farm,Kale,120";
    private const string Rice = "|2026-12-21,Mill,Rice,50";

    private readonly TestBank test = new();

    private IEnumerable<double> OnHand => test.Lots().Select(lot => lot.OnHand.Value);

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_running_log_adds_only_its_new_rows_and_identical_rows_both_count()
    {
        Assert.Equal("2 added, 0 updated, 0 unchanged", test.Import(Header + Kale + Kale).Counts());
        Assert.Equal("2 added, 0 updated, 2 unchanged", test.Import(Header + Rice + Kale + Kale + Kale).Counts());
        Assert.Equal("1 added, 0 updated, 4 unchanged", test.Import(Header + MoreKale + Rice + Kale + Kale + Kale).Counts());
        Assert.Equal([100, 100, 50, 100, 120], OnHand);
    }

    [Fact]
    public void A_log_that_gains_a_column_updates_its_lots()
    {
        test.Import(Header + Kale);

        Assert.Equal("0 added, 1 updated, 0 unchanged", test.Import($"{Header},storage{Kale},cooler").Counts());
        Assert.Equal("0 added, 0 updated, 1 unchanged", test.Import(Header + Kale).Counts());
        Assert.Equal(Storage.Refrigerated, test.Lots().Single().Storage);
    }

    [Theory]
    [InlineData("replace", new[] { 120.0, 50 })]
    [InlineData("add", new[] { 100.0, 50, 120 })]
    [InlineData("discard", new[] { 100.0, 50 })]
    public void An_edited_row_is_held_once_until_staff_settle_it_for_good(string settlement, double[] after)
    {
        test.Import(Header + Kale + Rice);

        ImportResult result = test.Import(Header + MoreKale + Rice);
        test.Import(Header + MoreKale + Rice);

        Assert.Equal((1, 2), (result.Held, result.Skipped.Single().Row));
        Assert.Contains("allocops held", Assert.Single(result.Warnings.Said()));
        Assert.Equal([100, 50], OnHand);
        HeldView held = Assert.Single(HeldRows.List(test.Bank));
        Assert.Equal((120, 100), (held.Pounds.Value, held.Stored.Pounds.Value));

        HeldRows.Settle(test.Bank, [held.Id], Names.Parse<Settlement>(settlement), "tester");
        test.Import(Header + MoreKale + Rice);

        Assert.Equal(after, OnHand);
        Assert.Empty(HeldRows.List(test.Bank));
    }

    [Fact]
    public void A_file_with_both_rows_settles_a_held_one()
    {
        test.Import(Header + Kale);
        test.Import(Header + MoreKale);

        test.Import(Header + Kale + MoreKale);

        Assert.Equal([100, 120], OnHand);
        Assert.Empty(HeldRows.List(test.Bank));
    }

    [Theory]
    [InlineData(Kale + Rice, "|2026-12-21,Valley Farm,Kale,100" + Rice, 1)]
    [InlineData(Kale, "|2026-12-21,Valley Farm,Kale,100", 0)]
    [InlineData("|03/11/2026,Farm,Kale,100", "|03/11/2026,Farm,Kale,100|14/11/2026,Mill,Rice,50", 1)]
    [InlineData("|03/11/2026,Farm,Kale,100", "|11/03/2026,Farm,Kale,100", 0)]
    public void Other_edits_of_a_log_are_held_but_another_files_lookalikes_are_not(string first, string second, int held)
    {
        test.Import(Header + first);

        Assert.Equal(held, test.Import(Header + second).Held);
    }

    [Fact]
    public void A_lot_with_an_id_is_corrected_but_not_below_what_is_collected()
    {
        test.AddAgency("A", demand: 60);
        test.Import("id,date,pounds|L1,2026-12-21,100");
        Run();
        test.Collect("A", 60);

        Assert.Contains("row 2, column \"pounds\": lot L1 cannot be corrected to 59 lb, because 60 lb",
            test.Refusal("id,date,pounds|L1,2026-12-21,59|L2,2026-12-21,5"));
        Assert.Equal([40], OnHand);
        Assert.Equal(1, test.Import("id,date,pounds|l1,2026-12-21,75").Updated);
        Assert.Equal([15], OnHand);
    }

    [Fact]
    public void An_id_that_starts_again_in_each_file_does_not_overwrite_a_lot()
    {
        test.Import($"id,{Header}|1,2026-12-20,Farm,Kale,100");

        Assert.Contains("--map id=", test.Refusal($"id,{Header}|1,2026-12-21,Mill,Rice,50"));
    }

    [Fact]
    public void A_lot_from_before_the_opening_is_history_until_it_is_counted()
    {
        const string Old = "date,pounds|2026-11-30,100";
        test.Set("Stock:OpeningDate=2026-12-14");

        Assert.Contains("Written off as history: 1 lot (100 lb)", Assert.Single(test.Import(Old).Warnings.Said()));
        Assert.Equal([0], OnHand);
        Assert.Equal(1, test.Import(Old, onHand: true).Updated);
        Assert.Equal(1, test.Import(Old).Unchanged);
        Assert.Equal([100], OnHand);
    }

    [Fact]
    public void Lots_past_their_shelf_life_are_warned_about() => Assert.Contains(
        "shelf life: 1 lot (30 lb)",
        Assert.Single(test.Import("date,storage,pounds|2026-12-13,refrigerated,30|2026-12-14,refrigerated,40|2026-12-13,dry,50", onHand: true).Warnings.Said()));

    [Fact]
    public void A_saved_mapping_is_chosen_by_the_files_name()
    {
        test.Set(
            "Import:Mappings:wms:Files=WMS_*.txt", "Import:Mappings:wms:Kind=donations", "Import:Mappings:wms:Where=Type=IN",
            "Import:Mappings:wms:Map:date=TxDate", "Import:Mappings:wms:Map:pounds=Net", "Import:Mappings:wms:Set:unit=kg");
        const string Export = "TxDate,Type,Net|20261221,IN,100|20261221,OUT,-30";

        ImportResult result = Importer.Import(test.Bank, TestImports.Request(Export, "wms_1221.txt"));

        Assert.Equal(("wms", 220.46), (result.Understood.Mapping, OnHand.Single()));
        Assert.Contains("Import:Mappings", test.Refusal(Export));
    }

    [Fact]
    public void A_mapping_for_an_unknown_field_is_refused_at_start()
    {
        test.Set("Import:Mappings:wms:Files=*", "Import:Mappings:wms:Kind=donations", "Import:Mappings:wms:Map:weight=Net");

        Assert.Contains("Import:Mappings:wms:Map:weight is not a field", Assert.Throws<InputException>(() => test.Bank).Said());
    }

    [Fact]
    public void A_form_can_record_the_same_delivery_twice()
    {
        var delivery = new RowsRequest(ImportKind.Donations, [new Dictionary<string, string> { ["date"] = "2026-12-21", ["pounds"] = "10" }], "tester");

        Importer.Import(test.Bank, delivery);
        Importer.Import(test.Bank, delivery);
        Importer.Import(test.Bank, delivery with { AlwaysNew = true });

        Assert.Equal([10, 10], OnHand);
    }

    [Fact]
    public void Receipts_name_a_period_or_a_day_in_it_and_a_declined_shortfall_returns_to_stock()
    {
        const string Receipts = "period,agency,pounds collected,declined|2026-W52,A,45,yes|12/22/2026,B Pantry,30,|2026-W52,C,,";
        test.AddAgency("A", demand: 60);
        test.AddAgency("B", demand: 40);
        test.AddLot("L1", 100);
        Run();

        Assert.Contains("row 3, column \"agency\"", test.Refusal("period,agency,pounds|2026-W52,A,45|2026-W52,Z,1"));
        ImportResult result = test.Import(Receipts);

        Assert.Equal((ImportKind.Receipts, 2, 4), (result.Kind, result.Added, result.Skipped.Single().Row));
        Assert.Equal([15], OnHand);
        Assert.Equal(2, test.Import(Receipts).Unchanged);
    }

    private void Run() => PeriodRunner.Run(test.Bank, new RunRequest(Period.Parse("2026-W52"), "tester"));
}
