using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

/// <summary>Made-up files with the habits of real ones, imported into a real database.</summary>
public sealed class UntidyFileTests : IDisposable
{
    private readonly TestBank test = new();

    private List<Agency> Agencies => test.Bank.Store.Read(db => db.Agencies.ToList().OrderBy(agency => agency.Id, StringComparer.Ordinal).ToList());

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_title_a_total_and_a_footer_are_skipped_and_ids_keep_their_zeros()
    {
        ImportResult result = Import("agencies-title-and-total.csv");

        Assert.Equal([("007", 1200.0), ("012", 3450), ("013", 800)], Agencies.Select(agency => (agency.Id, agency.Demand.Value.Value)));
        Assert.Equal([1, 2, 7, 9, 10], result.Skipped.Select(row => row.Row));
        Assert.Contains("total", result.Skipped[3].Reason.Said());
        Assert.DoesNotContain(result.Warnings.Said(), warning => warning.Contains("add up"));
    }

    [Fact]
    public void Labels_an_average_a_second_header_and_a_footnote_are_skipped()
    {
        ImportResult result = Import("agencies-sections.csv");

        Assert.Equal(["North Pantry", "South Pantry", "Total Care Kitchen"], Agencies.Select(agency => agency.Name));
        Assert.Equal([2, 5, 6, 7, 9], result.Skipped.Select(row => row.Row));
    }

    [Fact]
    public void A_named_row_that_sums_the_others_is_refused_until_it_is_skipped_or_kept()
    {
        string refusal = Refusal("agencies-disguised-total.csv");

        Assert.Contains("--skip-rows 7", refusal);
        Assert.Contains("--keep-rows 7", refusal);
        Assert.Equal(5, Import("agencies-disguised-total.csv", new ReadOptions { SkipRows = RowNumbers.Parse("7") }).Added);
        Assert.Equal(1, Import("agencies-disguised-total.csv", new ReadOptions { KeepRows = RowNumbers.Parse("7") }).Added);
    }

    [Fact]
    public void A_European_file_keeps_its_accents_and_is_converted_to_pounds()
    {
        Import("agencies-european.csv");

        Assert.Equal([("Tafel Süd", 1058.77), ("Épicerie Saint-Léon", 2756.88)], Agencies.Select(agency => (agency.Name, agency.Demand.Value.Value)));
    }

    [Fact]
    public void Addresses_are_found_among_remarks_and_rates_are_brought_to_the_rows_period()
    {
        ImportResult result = Import("agencies-contacts.csv");

        Assert.Equal(["orders@example.org; pastor@example.org", "desk@example.org", "", ""], Agencies.Select(agency => agency.Email));
        Assert.Equal([(280.0, Cadence.Weekly), (280, Cadence.Weekly)], Agencies.Take(2).Select(agency => (agency.Demand.Value.Value, agency.Per)));
        Assert.Contains("kitchen@example", Assert.Single(result.Warnings.Said()));
        Assert.Contains("A4,'=1+1 Pantry,", Exports.Agencies(test.Bank).AsCsv());
    }

    [Fact]
    public void Units_and_dates_are_read_in_their_usual_spellings()
    {
        Import("donations-units.csv");

        Assert.Equal([61.1, 220.46, 3000, 2400], test.Lots().Select(lot => lot.Received.Value));
        Assert.Equal(Enumerable.Range(1, 4).Select(day => new DateOnly(2026, 12, day)), test.Lots().Select(lot => lot.Date));
    }

    [Fact]
    public void Every_value_that_is_not_a_weight_is_named_at_once()
    {
        string refusal = Refusal("donations-not-a-weight.csv");

        Assert.Contains("donations-not-a-weight.csv, row 2, column \"pounds\": \"20 bundles\"", refusal);
        Assert.Contains("row 3, column \"pounds\": \"-40\" is negative", refusal);
    }

    [Fact]
    public void Blanks_that_mean_as_above_are_filled_only_when_asked()
    {
        Assert.Contains("--fill-down", Refusal("donations-as-above.csv"));

        Import("donations-as-above.csv", new ReadOptions { FillDown = true });

        Assert.Equal([("Valley Farm", 1), ("Valley Farm", 1), ("Valley Farm", 1), ("Hill Farm", 8)], test.Lots().Select(lot => (lot.Donor, lot.Date.Day)));
    }

    [Fact]
    public void A_header_out_of_line_with_its_columns_is_refused_with_the_mapping_that_mends_it()
    {
        string refusal = Refusal("donations-shifted-header.csv");

        Assert.Contains("\"Total Weight\" holds text", refusal);
        Assert.Contains("--map pounds=\"Category\"", refusal);
        Import("donations-shifted-header.csv", Reading.Mapping("pounds=Category", "product=Total Weight", "category=Product Name"));
        Assert.Equal([("Peanut butter", 216.0), ("Pasta", 400)], test.Lots().Select(lot => (lot.Product, lot.Received.Value)));
    }

    [Fact]
    public void A_later_row_settles_the_order_of_dates_for_its_column()
    {
        Import("donations-day-first.csv");

        Assert.Equal([new DateOnly(2026, 11, 3), new DateOnly(2026, 11, 14)], test.Lots().Select(lot => lot.Date));
    }

    private ImportResult Import(string name, ReadOptions options = null) =>
        Importer.Import(test.Bank,
            new ImportRequest(null, name, new MemoryStream(Reading.Fixture($"untidy/{name}")), "tester") { Options = options ?? new ReadOptions() });

    private string Refusal(string name)
    {
        string message = Assert.ThrowsAny<ImportException>(() => Import(name)).Said();
        Assert.False(Directory.Exists(test.Folder.Root));
        return message;
    }
}
