using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>The dock's papers as sheets.</summary>
internal sealed class DockWorkbook(Run run, Formatter format)
{
    private const string AnyDay = "any day";

    private bool IsRevision => run.ReplacesId is not null;

    private string[] AmountHeaders => ["Cases", format.UnitsTitle];

    private string[] ChangeHeaders => IsRevision ? ["Cases to add", $"{format.UnitsTitle} to add"] : [];

    /// <summary>Each agency's total of each lot comes first, in the sheets that users' own workbooks refer to.</summary>
    public byte[] OfRun(IReadOnlyList<Ticket> tickets)
    {
        (Allocation Share, PickLine Line)[] byAgency =
        [
            .. tickets.GroupBy(ticket => ticket.Share)
                .OrderBy(visits => visits.Key.Name, StringComparer.InvariantCultureIgnoreCase)
                .ThenBy(visits => visits.Key.AgencyId, StringComparer.Ordinal)
                .SelectMany(visits => PickLine.SumByLot(visits.SelectMany(ticket => ticket.Lines))
                    .OrderBy(line => line.Lot, Item.ShelfOrder)
                    .Select(line => (visits.Key, line))),
        ];
        (Allocation Share, PickLine Line)[] byLot =
            [.. byAgency.GroupBy(row => row.Line.Lot).OrderBy(lot => lot.Key, Item.ShelfOrder).SelectMany(lot => lot)];
        Ticket[] standing = [.. tickets.Where(ticket => !ticket.DidNotCome)];
        Sheet[] changes = IsRevision ? [Totals("New to pick", byLot.Where(row => row.Line.Change != Pounds.Zero), withAmounts: false)] : [];
        return Save([.. changes, Totals("By lot", byLot, withAmounts: true), Totals("By agency", byAgency, withAmounts: true), .. ByDay(standing)]);
    }

    public byte[] OfVisits(IReadOnlyList<Ticket> tickets) => Save(ByDay(tickets));

    private static object DayOf(DateOnly? day) => day ?? (object)AnyDay;

    private static object?[] LotCells(PickLine line) =>
        [line.Lot.Storage.Name(), line.Location, line.Lot.Code, line.Lot.Label(), line.Lot.GoodUntil];

    private byte[] Save(Sheet[] sheets)
    {
        // A workbook has no page to stamp, so a run that is not in force says so on a first sheet of its own.
        Sheet[] stamp = Standing.Of(run) is Standing standing ? [new Sheet(standing.Stamp, [standing.Headline], [[standing.Text]])] : [];
        using var bytes = new MemoryStream();
        SheetWriter.Xlsx(bytes, [.. stamp, .. sheets]);
        return bytes.ToArray();
    }

    private Sheet[] ByDay(IReadOnlyList<Ticket> tickets)
    {
        string[] lotHeaders = ["Storage", "Location", "Lot", "Product", "Good until"];
        IEnumerable<object?[]> visits =
            from ticket in tickets
            where ticket.IsToPick
            select (object?[])
            [
                DayOf(ticket.Day), ticket.Contact.Time, ticket.Share.AgencyId, ticket.Share.Name, ticket.Contact.Name, ticket.Contact.Phone,
                format.InUnits(ticket.Pounds), format.InUnits(ticket.In(Storage.Refrigerated)), format.InUnits(ticket.In(Storage.Frozen)),
            ];
        IEnumerable<object?[]> lots =
            from day in tickets.GroupBy(ticket => ticket.Day)
            from line in PickLine.SumByLot(day.SelectMany(ticket => ticket.Lines))
            select (object?[])[DayOf(day.Key), .. LotCells(line), .. Amounts(line, line.Pounds), .. Changes(line)];
        IEnumerable<object?[]> lines =
            from ticket in tickets
            from line in ticket.Lines
            select (object?[])
            [
                DayOf(ticket.Day), ticket.Contact.Time, ticket.Share.AgencyId, ticket.Share.Name,
                .. LotCells(line), .. Amounts(line, line.Pounds), .. Changes(line),
            ];
        return
        [
            new Sheet("Day sheet", ["Day", "Time", "Agency id", "Agency", "Contact", "Phone", format.UnitsTitle, "Refrigerated", "Frozen"], visits),
            new Sheet("Day totals", ["Day", .. lotHeaders, .. AmountHeaders, .. ChangeHeaders], lots),
            new Sheet("Tickets", ["Day", "Time", "Agency id", "Agency", .. lotHeaders, .. AmountHeaders, .. ChangeHeaders], lines),
        ];
    }

    private Sheet Totals(string name, IEnumerable<(Allocation Share, PickLine Line)> rows, bool withAmounts) => new(
        name,
        ["Lot", "Product", "Storage", "Good until", "Agency id", "Agency", .. withAmounts ? AmountHeaders : [], .. ChangeHeaders],
        rows.Select(row => (object?[])
        [
            row.Line.Lot.Code, row.Line.Lot.Label(), row.Line.Lot.Storage.Name(), row.Line.Lot.GoodUntil, row.Share.AgencyId, row.Share.Name,
            .. withAmounts ? Amounts(row.Line, row.Line.Pounds) : [],
            .. Changes(row.Line),
        ]));

    private object?[] Changes(PickLine line) => IsRevision ? Amounts(line, line.Change) : [];

    private object?[] Amounts(PickLine line, Pounds pounds) => [line.Lot.Cases(pounds), format.InUnits(pounds)];
}
