using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Voices;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Writing;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class KilogramImportTests : IDisposable
{
    private readonly TestBank test = new("FoodBank:Unit=kg");

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("date,weight|2026-12-21,100", 220.46, "weight")]
    [InlineData("date,weight (kg)|2026-12-21,100", 220.46, "")]
    [InlineData("date,pounds|2026-12-21,100", 100, "")]
    [InlineData("date,weight|2026-12-21,100 lb", 100, "")]
    [InlineData("date,weight,unit|2026-12-21,100,lb", 100, "")]
    [InlineData("All weights in pounds||date,weight|2026-12-21,100", 100, "")]
    [InlineData("All weights in kg||date,qty|2026-12-21,100", 220.46, "")]
    [InlineData("date,cases,case_pounds|2026-12-21,4,25", 100, "")]
    [InlineData("date,cases,case weight|2026-12-21,4,10", 88.2, "case weight")]
    public void A_weight_is_in_kilograms_unless_something_names_its_unit(string file, double pounds, string assumedUnder)
    {
        AssumedUnit assumed = test.Import(file).Understood.AssumedUnit;

        Assert.Equal((pounds, assumedUnder), (test.Lots().Single().Received.Value, string.Concat(assumed.Headers)));
        Assert.Contains(assumedUnder.Length > 0 ? "read as kilograms" : "No unit was assumed", assumed.InWords());
    }

    [Fact]
    public void A_value_set_for_case_pounds_is_in_pounds()
    {
        var options = new ReadOptions { Set = ReadOptions.Pairs("--set", ["case_pounds=25"]) };
        Importer.Import(test.Bank, TestImports.Request("date,cases|2026-12-21,4") with { Kind = ImportKind.Donations, Options = options });

        Assert.Equal(100, test.Lots().Single().Received.Value);
    }

    [Fact]
    public void An_unread_column_that_says_pounds_is_refused() =>
        Assert.Contains("--set unit=kg", test.Refusal("date,weight,measure|2026-12-21,100,lb"));

    [Fact]
    public void Rows_from_the_api_stay_in_pounds()
    {
        Dictionary<string, string> row = new() { ["id"] = "A", ["demand"] = "100" };
        Importer.Import(test.Bank, new RowsRequest(ImportKind.Agencies, [row], "tester"));

        Assert.Equal(Pounds.Whole(100), test.Bank.Store.Read(db => db.Agencies.Single().Demand));
    }

    [Fact]
    public void A_change_is_told_in_kilograms_and_in_json_names_its_pounds()
    {
        test.Import("id,date,weight|L1,2026-12-21,100");
        Message change = test.Import("id,date,weight|L1,2026-12-21,120").Changes.Single().What;

        Assert.Equal("update lot L1: weight 100 kg to 120 kg", FrontEnds.Console(test.Bank.Format).Say(change));
        Assert.Equal("update lot L1: weight 220.46 lb to 264.55 lb", change.Said());
    }

    [Theory]
    [InlineData("kg", "kg", false)]
    [InlineData("kg", "lb", false)]
    [InlineData("lb", "kg", false)]
    [InlineData("kg", "lb", true)]
    [InlineData("lb", "kg", true)]
    public void An_export_imports_again_unchanged_and_without_doubt(string written, string read, bool workbook)
    {
        const int Rows = 150;
        var random = new Random(11);
        double Any() => random.Next(1, 300_000) / 100.0;
        test.Set($"FoodBank:Unit={written}");
        test.Import("id,demand lb,capacity lb,frozen lb" + string.Concat(Enumerable.Range(0, Rows).Select(id => $"|A{id},{Any()},{Any()},{Any()}")));
        test.Import("id,date,pounds,case_pounds" + string.Concat(Enumerable.Range(0, Rows).Select(id => $"|L{id},2026-12-21,{Any()},{id % 7 + 0.37}")));
        Sheet[] sheets = [Exports.Agencies(test.Bank).In(test.Bank.Format), Exports.Donations(test.Bank).In(test.Bank.Format)];

        test.Set($"FoodBank:Unit={read}");
        foreach (Sheet sheet in sheets)
        {
            using var file = new MemoryStream();
            if (workbook)
            {
                SheetWriter.Xlsx(file, sheet);
            }
            else
            {
                file.Write(Reading.Bytes(sheet.AsCsv()));
            }

            ImportResult result = Import(file);
            Assert.Equal((Rows, ""), (result.Unchanged, string.Concat(result.Warnings.Said())));
        }
    }

    [Theory]
    [InlineData("kg", "lb", "demand_kg", 220.46)]
    [InlineData("lb", "kg", "demand", 100)]
    public void A_template_keeps_the_unit_in_which_it_was_made(string written, string read, string header, double pounds)
    {
        using MemoryStream empty = new(), filled = new();
        Templates.Write(empty, ImportKind.Agencies, new Formatter(Names.Parse<WeightUnit>(written)));
        using var book = new XLWorkbook(empty);
        book.Worksheet(1).Cell("B2").Value = "Hill";
        book.Worksheet(1).Cell("D2").Value = 100;
        book.SaveAs(filled);

        test.Set($"FoodBank:Unit={read}");
        Assert.Empty(Import(filled).Warnings);
        Assert.Equal(header, book.Worksheet(1).Cell("D1").GetText());
        Assert.Equal(Pounds.Of(pounds), test.Bank.Store.Read(db => db.Agencies.Single().Demand));
    }

    private ImportResult Import(MemoryStream file) =>
        Importer.Import(test.Bank, new ImportRequest(null, "file", new MemoryStream(file.ToArray()), "tester"));
}
