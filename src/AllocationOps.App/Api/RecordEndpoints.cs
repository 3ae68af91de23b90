using System.ComponentModel;
using System.Security.Claims;
using System.Text.Json;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using Row = System.Collections.Generic.Dictionary<string, object?>;

namespace AllocationOps.App.Api;

/// <summary>Agencies, donations and receipts, in the columns of their files. A write is an import, with all of its checks.</summary>
internal static class RecordEndpoints
{
    private const string DryRun = "Say what would change, and store nothing.";

    public static void MapRecords(this RouteGroupBuilder api)
    {
        api.MapGet("/agencies", (Installation bank, [AsParameters] Paging paging) => paging.Of(Exports.Agencies(bank).Keyed()))
            .About(ImportKind.Agencies, "listAgencies", "Each agency's usual figures, then its dated ones, as \"export agencies\" gives them.");
        api.MapGet("/agencies/{*id}", Agency).About(ImportKind.Agencies, "getAgency", "One agency's usual figures.");
        api.MapPost("/agencies", (Installation bank, ClaimsPrincipal user, JsonElement rows, [Description(DryRun)] bool dryRun = false) =>
                Importer.Import(bank, Request(ImportKind.Agencies, rows, user, dryRun)))
            .About(ImportKind.Agencies, "putAgencies", "Add and update agencies: all of the rows or none. A column that is left out keeps its value; null clears it.");

        api.MapGet("/donations", Donations).About(ImportKind.Donations, "listDonations", "Every lot as it was received, oldest entry first, as \"export donations\" gives them.");
        api.MapPost("/donations", AddDonations).About(ImportKind.Donations, "putDonations", "Add or correct donations. A row that is stored already is not added again.");
        api.MapDelete("/donations/{*id}", RemoveDonation).WithTags("Donations").WithName("removeDonation")
            .WithSummary("Take out a donation that was entered by mistake. Its lot stays, with no pounds.");

        api.MapGet("/receipts", Receipts).About(ImportKind.Receipts, "listReceipts", "What agencies collected, oldest entry first.");
        api.MapPost("/receipts", (Installation bank, ClaimsPrincipal user, JsonElement rows, [Description(DryRun)] bool dryRun = false) =>
                Importer.Import(bank, Request(ImportKind.Receipts, rows, user, dryRun)))
            .About(ImportKind.Receipts, "putReceipts", "Record what agencies collected. One with the same period, agency, lot, date and visit is corrected, not added to.");

        api.MapGet("/stock", Stock).WithTags("Donations").WithName("getStock").WithSummary("The balance of all food received, and a page of the lots on hand.");
    }

    private static void About(this RouteHandlerBuilder endpoint, ImportKind kind, string name, string summary) =>
        endpoint.WithTags($"{kind}").WithName(name).WithSummary(summary).WithMetadata(Schema.Of(kind));

    private static Row Agency(Installation bank, string? id) => Keyed(ImportKind.Agencies,
        [Exports.Cells(NotFoundException.IfRefused(() => bank.Store.Read(db => AgencyLookup.Get(db, Unescaped(id)))))])[0];

    private static List<Row> Donations(Installation bank, [AsParameters] Paging paging, [Description("The first date.")] DateOnly? from, [Description("The last date.")] DateOnly? to) => Keyed(
        ImportKind.Donations,
        bank.Store.Read(db => LotLists.Dated(db, from, to, paging.Pager)).Select(Exports.Cells));

    private static ImportResult AddDonations(
        Installation bank, ClaimsPrincipal user, JsonElement rows, [Description(DryRun)] bool dryRun = false,
        [Description("The rows are new lots that are on the shelf, however old their dates.")] bool onHand = false,
        [Description("Add a row with no id even if one just like it is stored. Send an Idempotency-Key with this.")] bool alwaysNew = false) =>
        Importer.Import(bank, Request(ImportKind.Donations, rows, user, dryRun) with { OnHand = onHand, AlwaysNew = alwaysNew });

    private static StockReport.Row RemoveDonation(Installation bank, ClaimsPrincipal user, string? id)
    {
        Lot lot = NotFoundException.IfRefused(() => bank.Store.Read(db => db.LotWithCode(Unescaped(id))));
        return LotRemoval.Remove(bank, [lot.Code], user.Actor())[0];
    }

    /// <summary>Routing decodes all of a path but its slashes.</summary>
    public static string Unescaped(string? id) => (id ?? "").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static List<Row> Receipts(Installation bank, [AsParameters] Paging paging, string? period, string? agency)
    {
        Period? wanted = period is null ? null : Period.Parse(period);
        return Keyed(
            ImportKind.Receipts,
            from each in bank.Store.Read(db => ReceiptLists.All(db, wanted, agency, paging.Pager))
            let row = each.Receipt
            select new object?[] { row.Period, row.AgencyId, row.Pounds, each.Lot, row.Date, row.SignedBy, row.Declined, row.Visit });
    }

    private static StockReport Stock(Installation bank, [AsParameters] Paging paging, [Description("Also list the lots of which nothing is left.")] bool all = false)
    {
        StockReport stock = bank.Store.Read(db => StockReport.Of(bank, db, all));
        return stock with { Lots = paging.Of(stock.Lots) };
    }

    private static RowsRequest Request(ImportKind kind, JsonElement rows, ClaimsPrincipal user, bool dryRun) =>
        new(kind, JsonRows.Read(rows), user.Actor()) { Source = JsonRows.Source, DryRun = dryRun };

    private static List<Row> Keyed(ImportKind kind, IEnumerable<object?[]> rows) => [.. new Sheet("", [.. Schema.Of(kind).Fields.Select(field => field.Name)], rows).Keyed()];
}
