using System.Text.Json.Serialization;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Collecting;

/// <summary>One visit as staff at the dock see it.</summary>
/// <param name="Visit">Null for an agency that may come on any day.</param>
/// <param name="Lines">In walking order.</param>
internal sealed record VisitRow(
    string Agency,
    string Name,
    Period Period,
    DateOnly? Visit,
    string Time,
    string Contact,
    string Phone,
    Pounds Pounds,
    VisitState State,
    bool Overdue,
    Pounds Collected,
    IReadOnlyList<VisitRow.Line> Lines)
{
    /// <summary>Its state came from a tap, so undoing it loses no signed or itemized receipt.</summary>
    [JsonIgnore]
    public bool IsMarked { get; init; }

    public static VisitRow Of(BookedVisit visit, DockDirectory directory, RecentReceipts receipts)
    {
        DockContact contact = directory.ContactOf(visit.Share.AgencyId);
        IEnumerable<Line> lines = visit.Lines
            .Select(line => new PickLine(line.Lot, directory.LocationOf(line.Lot.LotId), line.Pounds, Before: Pounds.Zero))
            .Order(PickLine.WalkingOrder)
            .Select(line => new Line(line.Lot.Code, line.Lot.Label(), line.Lot.Storage, line.Location, line.Lot.Cases(line.Pounds), line.Pounds));
        bool overdue = visit is { State: VisitState.Passed, Day: DateOnly day } && receipts.WereKeptOn(day);
        return new VisitRow(
            visit.Share.AgencyId, visit.Share.Name, visit.Run.Period, visit.Day, contact.Time, contact.Name, contact.Phone,
            visit.Pounds, visit.State, overdue, visit.Collected, [.. lines])
        {
            IsMarked = receipts.AreOnlyAMark(visit),
        };
    }

    public string StateInWords(Formatter format) => State switch
    {
        VisitState.Collected when Collected != Pounds => $"Collected {format.Weight(Collected)}",
        VisitState.Passed when Overdue => "Overdue",
        _ => VisitWords.Of(State),
    };

    internal sealed record Line(string Lot, string Product, Storage Storage, string Location, double? Cases, Pounds Pounds);
}
