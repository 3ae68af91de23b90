using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Exporting;

/// <summary>What is stored, as tables. Agencies and donations are in the import's columns, so they import again unchanged.</summary>
internal static class Exports
{
    private static readonly string[] AllocationColumns =
        ["period", "revision", "status", "agency", "name", "lot", "product", "category", "storage", "program", "expires", "pounds", "cases", "visit"];

    /// <summary>Each agency's standing row, then its dated ones.</summary>
    public static Sheet Agencies(Installation bank) => new("Agencies", Names(AgencyFields.Schema), bank.Store.Read(db =>
        Merges.Unmerged(db).Include(agency => agency.Overrides.Where(row => row.ReportedAt == null)).AsEnumerable()
            .OrderBy(agency => agency.Id, StringComparer.Ordinal)
            .SelectMany(agency => agency.Overrides.OrderBy(row => row.From).ThenBy(row => row.To).Select(row => Cells(agency, row)).Prepend(Cells(agency)))
            .ToList()));

    /// <summary>With the dated figures that staff gave, and not those that it reported itself. A merged id leads to its agency.</summary>
    public static Agency AgencyWithId(FoodBankDb db, string id)
    {
        string current = new Merges(db).AgencyOf(id);
        return db.Agencies.Include(agency => agency.Overrides.Where(row => row.ReportedAt == null))
            .SingleOrDefault(agency => agency.Id == current)
            ?? throw new InputException($"There is no agency with the ID \"{current}\".");
    }

    public static Sheet Donations(Installation bank) =>
        new("Donations", Names(DonationFields.Schema), bank.Store.Read(db => db.Lots.OrderBy(lot => lot.Id).AsEnumerable().Select(Cells).ToList()));

    /// <summary>One row for each lot that each agency gets, in each period's current run. An agency that gets nothing has one row with no lot.</summary>
    public static Sheet Allocations(Installation bank, Period? period = null) =>
        new("Allocations", AllocationColumns, bank.Store.Read(db => CurrentRuns(db, period).SelectMany(run => Lines(StoredRun.Load(db, run))).ToList()));

    /// <summary>The same for one revision, whatever its status.</summary>
    public static Sheet Allocations(StoredRun stored) => new("Allocations", AllocationColumns, Lines(stored));

    /// <summary>The rows keyed by column name, for JSON. A blank is null.</summary>
    public static IEnumerable<Dictionary<string, object?>> Keyed(this Sheet sheet) =>
        sheet.Rows.Select(row => sheet.Headers.Zip(row).ToDictionary(pair => pair.First, pair => pair.Second is "" ? null : pair.Second));

    public static object?[] Cells(Agency agency) =>
    [
        agency.Id, agency.Name, agency.Email, agency.Demand, agency.People, agency.Capacity, agency.Per.Unit(), null, null,
        $"{UsualDays.Of(agency)}", agency.Active, agency.Refrigerated, agency.Frozen, List(agency.Programs),
        List(agency.Excludes), agency.Language, agency.Time, agency.County, agency.Address, agency.Contact, agency.Phone, agency.Notes,
        List(agency.More), List(agency.Less),
    ];

    /// <summary>It says active whatever the agency is, because "no" on a dated row is a closure.</summary>
    public static object?[] Cells(Agency agency, AgencyOverride row) =>
        [agency.Id, agency.Name, null, row.Demand, row.People, row.Capacity, row.Per.Unit(), row.From, row.To, null, true, row.Refrigerated, row.Frozen,
            null, null, null, null, null, null, null, null, null, null, null];

    public static object?[] Cells(Lot lot) =>
    [
        lot.Code, lot.Date, lot.Donor, lot.Product, lot.Category, lot.Storage.Name(), lot.Program, lot.Expires, lot.Donated,
        lot.CasePounds is { Hundredths: > 0 and long each } && lot.Donated.Hundredths % each == 0 ? lot.Donated.Hundredths / each : null, lot.CasePounds,
        lot.Location, lot.SupplierLot, lot.IsOnHold ? lot.Status.Name() : "",
    ];

    private static string[] Names(Schema schema) => [.. schema.Fields.Select(field => field.Name)];

    /// <summary>A list without a semicolon is split at its commas when it is read, so a lone "Soups, canned" gets one.</summary>
    private static string List(string items) => items.AsSpan().ContainsAny(',', '|') && !items.Contains(';') ? items + ";" : items;

    /// <summary>Each period's released run, or its draft while it has none.</summary>
    private static List<Run> CurrentRuns(FoodBankDb db, Period? period)
    {
        List<Run> runs =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft).AsEnumerable()
                .Where(run => period is null || run.Period == period)
                .OrderBy(run => run.FirstDay).ThenBy(run => run.Status == RunStatus.Draft).DistinctBy(run => run.Period),
        ];
        return period is null || runs.Count > 0
            ? runs
            : throw new InputException($"{period} has no run. {new ImportRemedy.FindRun()}");
    }

    private static IEnumerable<object?[]> Lines(StoredRun stored) =>
        from allocation in stored.Allocations
        from line in stored.Lines[allocation.AgencyId].DefaultIfEmpty()
        let lot = line is null ? null : stored.Lots[line.LotId]
        let pounds = line?.Pounds ?? Pounds.Zero
        select new object?[]
        {
            stored.Run.Period.ToString(), stored.Run.Revision, stored.Run.Status.Name(), allocation.AgencyId, allocation.Name,
            lot?.Code, lot?.Product, lot?.Category, lot?.Storage.Name(), lot?.Program, lot?.GoodUntil, pounds, lot?.Cases(pounds),
            DateLists.Join(stored.VisitLines[allocation.AgencyId].Where(part => part.LotId == lot?.LotId).Select(part => part.Visit)),
        };
}
