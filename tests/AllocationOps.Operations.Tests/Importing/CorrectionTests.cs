using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class CorrectionTests : IDisposable
{
    private const string Monday = ",date,product,pounds|24A,2026-12-21,Rice,600";
    private const string Wednesday = ",date,product,pounds|24A,2026-12-23,Rice,400";
    private const string Log = "date,donor,product,pounds";
    private const string Kale = "|2026-12-21,Farm,Kale,100";
    private const string Oats = "|2026-12-22,Mill,Oats,50";

    private readonly TestBank test = new();

    private string Stock => string.Join(' ', test.Lots().Select(lot => $"{lot.Code}={lot.Received}"));

    private IReadOnlyList<Alert> OpenAlerts => test.Bank.Store.Read(Alerts.Open);

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("Lot", "add", "24A=600 24A (2)=400")]
    [InlineData("Lot #", "replace", "24A=400")]
    [InlineData("Reference", "discard", "24A=600")]
    public void A_lot_number_that_comes_again_is_held_and_neither_file_changes_anything_again(string header, string answer, string stock)
    {
        void ImportBoth() => Assert.All([Monday, Wednesday, Monday], file => Assert.True(test.Import(header + file) is { Added: 0, Updated: 0 }));
        test.Import(header + Monday);

        Assert.Contains("a second delivery of lot 24A, or a correction", Assert.Single(test.Import(header + Wednesday).Warnings.Said()));
        ImportBoth();
        Assert.Equal("24A=600", Stock);
        Settle(answer);
        ImportBoth();

        Assert.Equal(stock, Stock);
        Assert.Empty(HeldRows.List(test.Bank));
    }

    [Fact]
    public void A_second_delivery_can_be_corrected_and_a_third_is_held()
    {
        test.Import("Lot" + Monday);
        test.Import("Lot" + Wednesday);
        Settle("add");

        Assert.Contains("correction of lot 24A (2)", Assert.Single(test.Import("Lot" + Wednesday.Replace("400", "450")).Warnings.Said()));
        test.Import("Lot,date,pounds|24a,2026-12-24,600");
        Settle("add");

        Assert.Equal("24A=600 24A (2)=450 24A (3)=600", Stock);
        Assert.All(test.Lots(), lot => Assert.Equal("Rice", lot.Product));
    }

    [Fact]
    public void Under_id_it_is_a_correction_with_a_warning_which_also_settles_the_held_row()
    {
        test.Import("id" + Monday);
        test.Import("Lot" + Wednesday);

        ImportResult result = test.Import("id" + Wednesday);

        Assert.Contains("from 600 lb of Rice on 2026-12-21 to 400 lb of Rice on 2026-12-23", Assert.Single(result.Warnings.Said()));
        Assert.Equal("24A=400", Stock);
        Assert.Empty(HeldRows.List(test.Bank));
    }

    [Fact]
    public void A_doubled_row_that_is_deleted_is_named_until_it_is_removed()
    {
        Importer.Import(test.Bank, TestImports.Request(Log + Kale + Kale + Oats, "last week.csv"));

        ImportResult result = test.Import(Log + Kale + Oats);

        MissingLot doubled = Assert.Single(result.Missing);
        Assert.Contains($"allocops stock remove {doubled.Lot}", Assert.Single(result.Warnings.Said()));
        Assert.Equal(250, test.OnHand());
        LotRemoval.Remove(test.Bank, [doubled.Lot], "tester");
        Assert.Equal((150, 0), (test.Stock().Received.Value, test.Stock().WrittenOff.Value));
        Assert.Empty(test.Import(Log + Kale + Oats).Warnings);
        Assert.Equal("1 added, 0 updated, 2 unchanged", test.Import(Log + Kale + Oats + "|2026-12-21,Farm,Kale,30").Counts());
    }

    [Fact]
    public void Any_row_deleted_from_a_log_is_named_but_not_another_files_lots()
    {
        test.Import(Log + Kale + Oats);
        Importer.Import(test.Bank, TestImports.Request(Log + "|2026-12-21,Dairy,Milk,70", "other.csv"));

        Assert.Contains("Oats", Assert.Single(test.Import(Log + Kale).Missing).Description.Said());
    }

    [Fact]
    public void Of_two_doubled_lots_the_unallocated_one_is_named_and_the_other_cannot_be_removed()
    {
        test.AddAgency("A", demand: 60);
        test.Import(Log + Kale + Kale);
        test.Allocate();
        string allocated = test.Lots().Single(lot => lot.Allocated > Pounds.Zero).Code;

        MissingLot doubled = Assert.Single(test.Import(Log + Kale).Missing);

        Assert.NotEqual(allocated, doubled.Lot);
        Assert.Contains("60 lb of it is allocated",
            Assert.Throws<InputException>(() => LotRemoval.Remove(test.Bank, [doubled.Lot, allocated], "tester")).Said());
        Assert.Equal(140, test.OnHand());
    }

    [Theory]
    [InlineData("storage", "frozen", "no room", "A Pantry (60 lb).")]
    [InlineData("storage", "refrigerated", "refrigerated, not dry", "A Pantry (60 lb) and B Pantry (40 lb).")]
    [InlineData("program", "TEFAP", "only for agencies in TEFAP", "B Pantry (40 lb).")]
    [InlineData("category", "Pork", "exclude", "B Pantry (40 lb).")]
    [InlineData("expires", "2026-12-22", "good only until 2026-12-22", "A Pantry (60 lb) and B Pantry (40 lb).")]
    public void Correcting_a_promised_lot_warns_and_alerts_once_with_the_agencies_affected(string column, string value, string why, string who)
    {
        Promise();
        string file = $"id,date,pounds,{column}|L1,2026-12-21,100,{value}";

        string warning = Assert.Single(test.Import(file).Warnings.Said());

        Assert.Contains(why, warning);
        Assert.Contains($"2026-W52 still gives it to {who}", warning);
        Assert.Empty(test.Import(file).Warnings);
        Assert.Equal(warning, Assert.Single(OpenAlerts).Text.Said());
    }

    [Fact]
    public void A_revision_takes_the_corrected_lot_from_the_agency_that_was_named()
    {
        Promise();
        test.Import("id,date,pounds,storage|L1,2026-12-21,100,frozen");

        Assert.Equal([0, 40], test.Shares(test.Revise()));
    }

    [Fact]
    public void A_held_row_that_replaces_a_promised_lot_warns_too()
    {
        Promise();
        test.Import("Lot,date,pounds|L1,2026-12-24,100");

        Assert.Contains("does not arrive until 2026-12-24", Assert.Single(Settle("replace").Warnings.Said()));
        Assert.Single(OpenAlerts);
    }

    [Fact]
    public void A_correction_that_harms_nobody_raises_no_alert()
    {
        Promise();
        test.Collect("B", 40);

        Assert.Empty(test.Import("id,date,pounds,expires,donor,program|L1,2026-12-21,120,2030-01-01,Mill,TEFAP").Warnings);
        Assert.Empty(OpenAlerts);
    }

    [Theory]
    [InlineData(0, 300)]
    [InlineData(7, 500)]
    public void Before_the_first_run_an_import_says_what_that_run_will_write_off(int daysUntilRun, double lost)
    {
        test.AddAgency("A", demand: 10);

        ImportResult result = test.Import("date,pounds|2026-12-13,300|2026-12-14,200|2026-12-21,100");

        Assert.Contains("1 lot (300 lb) dated before 2026-12-14", Assert.Single(result.Warnings.Said()));
        Assert.Contains("on 2026-12-28, that grows to 2 lots (500 lb)", result.Warnings.Said()[0]);
        test.AdvanceDays(daysUntilRun);
        test.Allocate();
        Assert.Equal(lost, test.Stock().WrittenOff.Value);
    }

    [Fact]
    public void The_same_list_imported_as_on_hand_loses_nothing()
    {
        const string List = "date,pounds|2026-11-02,300";
        test.AddAgency("A", demand: 10);
        test.Import(List);

        Assert.NotNull(test.Import(List).OldLots);
        Assert.Empty(test.Import(List, onHand: true).Warnings);
        test.Allocate();

        Assert.Equal(290, test.OnHand());
    }

    [Fact]
    public void A_correction_that_turns_a_lot_into_history_says_so()
    {
        test.Set("Stock:OpeningDate=2026-12-14");
        test.Import("id" + Monday);

        ImportResult result = test.Import("id" + Monday.Replace("12-21", "11-21"));

        Assert.Contains(result.Warnings.Said(), warning => warning.Contains("Written off as history: 1 lot (600 lb)"));
    }

    private Settled Settle(string answer) =>
        HeldRows.Settle(test.Bank, [Assert.Single(HeldRows.List(test.Bank)).Id], Names.Parse<Settlement>(answer), "tester")[0];

    private void Promise()
    {
        test.AddAgency("A", demand: 60, more: agency => (agency.Frozen, agency.Programs) = (Pounds.Zero, "TEFAP"));
        test.AddAgency("B", demand: 40, more: agency => agency.Excludes = "Pork");
        test.AddLot("L1", 100);
        test.Allocate();
    }
}
