using System.Text;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

/// <summary>What a file is read as, before anything is stored.</summary>
internal sealed record Reading(Table Table, List<AgencyRow> Agencies, List<Lot> Lots)
{
    public string Warnings => string.Join('\n', Table.Findings.Warnings.Select(warning => warning.Sentence).Said());

    public IEnumerable<int> SkippedRows => Table.Findings.Skipped.Select(row => row.Row);

    /// <summary>"North=400 South=600": each agency's demand, or each donor's pounds.</summary>
    public string Figures => string.Join(' ',
        Agencies.Select(row => $"{row.Key}={row.Amounts[AgencyFields.Demand]:0.##}").Concat(Lots.Select(lot => $"{lot.Donor}={lot.Received.Value}")));

    public static byte[] Fixture(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));

    /// <summary>A "|" in the text is a line break.</summary>
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace('|', '\n'));

    public static Reading Of(string text, ReadOptions options = null, ImportKind? kind = null) => Of(Bytes(text), options, kind);

    public static Reading Of(byte[] bytes, ReadOptions options = null, ImportKind? kind = null)
    {
        Table table = TableReader.Read("file", new MemoryStream(bytes), kind, options ?? new ReadOptions(), DateOrder.Mdy);
        ImportKind found = table.Header.Schema.Kind;
        var reading = new Reading(table, found == ImportKind.Agencies ? AgencyRow.All(table) : [], found == ImportKind.Donations
            ? [.. DonationRow.All(table).Select(row => row.Lot)]
            : []);
        table.Findings.ThrowIfRefused();
        return reading;
    }

    public static string Refusal(string text, ReadOptions options = null, ImportKind? kind = null) => Refusal(Bytes(text), options, kind);

    public static string Refusal(byte[] bytes, ReadOptions options = null, ImportKind? kind = null) =>
        Assert.ThrowsAny<ImportException>(() => Of(bytes, options, kind)).Said();

    public static ReadOptions Mapping(params string[] pairs) => new() { Map = ReadOptions.Pairs("--map", pairs) };
}

internal static class TestImports
{
    public static ImportRequest Request(string text, string name = "file.csv") => new(null, name, new MemoryStream(Reading.Bytes(text)), "tester");

    public static ImportResult Import(this TestBank test, string text, bool onHand = false) =>
        Importer.Import(test.Bank, Request(text) with { OnHand = onHand });

    public static string Refusal(this TestBank test, string text) => Assert.ThrowsAny<ImportException>(() => test.Import(text)).Said();

    public static List<Lot> Lots(this TestBank test) => test.Bank.Store.Read(db => db.Lots.OrderBy(lot => lot.Id).ToList());

    public static string AsCsv(this Sheet sheet)
    {
        using var text = new StringWriter();
        SheetWriter.Csv(text, sheet);
        return text.ToString();
    }
}
