using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>One lot on one ticket, beside what the replaced run had there. A line that was taken away has no pounds.</summary>
internal sealed record PickLine(RunLot Lot, string Location, Pounds Pounds, Pounds Before)
{
    /// <summary>By storage, then location. Lots with no location come last in their storage.</summary>
    public static readonly IComparer<PickLine> WalkingOrder = Comparer<PickLine>.Create((a, b) =>
        (a.Lot.Storage, a.Location == "").CompareTo((b.Lot.Storage, b.Location == "")) is int byStorage and not 0 ? byStorage
        : DockOrder.Natural.Compare(a.Location, b.Location) is int byLocation and not 0 ? byLocation
        : Item.ShelfOrder.Compare(a.Lot, b.Lot));

    public Pounds Change => Pounds - Before;

    /// <summary>One line for each lot, in walking order.</summary>
    public static List<PickLine> SumByLot(IEnumerable<PickLine> lines) =>
    [
        .. lines.GroupBy(line => line.Lot.LotId)
            .Select(lot => lot.First() with { Pounds = lot.Total(line => line.Pounds), Before = lot.Total(line => line.Before) })
            .Order(WalkingOrder),
    ];
}

/// <summary>What one agency takes at one visit.</summary>
/// <param name="Day">Null for an agency with no calendar, which may come on any day of the period.</param>
/// <param name="Lines">In walking order.</param>
internal sealed record Ticket(Allocation Share, DockContact Contact, DateOnly? Day, IReadOnlyList<PickLine> Lines)
{
    public Pounds Pounds { get; } = Lines.Total(line => line.Pounds);

    /// <summary>What receipts show.</summary>
    public Pounds Collected { get; init; }

    /// <summary>Its food is back in stock.</summary>
    public bool DidNotCome { get; init; }

    public bool IsToPick => Pounds > Pounds.Zero && !DidNotCome;

    public Pounds In(Storage storage) => Lines.Where(line => line.Lot.Storage == storage).Total(line => line.Pounds);

    /// <summary>By day with "any day" last, then by time and name. A visit that a revision emptied has a ticket with no pounds.</summary>
    public static List<Ticket> AllOf(StoredRun stored, StoredRun? replaced, DockDirectory directory, IEnumerable<BookedVisit> recorded)
    {
        Dictionary<(string, DateOnly?), BookedVisit> visits = recorded.ToDictionary(visit => (visit.Share.AgencyId, visit.Day));
        Ticket WithState(Ticket ticket) => visits.TryGetValue((ticket.Share.AgencyId, ticket.Day), out BookedVisit? visit)
            ? ticket with { Collected = visit.Collected, DidNotCome = visit.State == VisitState.DidNotCome }
            : ticket;

        return
        [
            .. stored.Allocations.SelectMany(share => Of(share, stored, replaced, directory)).Select(WithState)
                .OrderBy(ticket => ticket.Day ?? DateOnly.MaxValue)
                .ThenBy(ticket => DockOrder.Starts(ticket.Contact.Time))
                .ThenBy(ticket => ticket.Share.Name, DockOrder.Natural),
        ];
    }

    private static IEnumerable<Ticket> Of(Allocation share, StoredRun stored, StoredRun? replaced, DockDirectory directory)
    {
        var order = Order.Of(stored, share);
        (DateOnly? Visit, PickLine Line) Pick(PlanLine line, Pounds pounds, Pounds before)
        {
            RunLot lot = stored.Lots.GetValueOrDefault(line.LotId) ?? replaced!.Lots[line.LotId];
            return (order.VisitOf(line), new PickLine(lot, directory.LocationOf(line.LotId), pounds, before));
        }

        IReadOnlyList<PlanLine> earlier = replaced?.LinesByVisit(share.AgencyId) ?? [];
        return order.Lines.Select(line => Pick(line, line.Pounds, Pounds.Zero))
            .Concat(earlier.Select(line => Pick(line, Pounds.Zero, line.Pounds)))
            .GroupBy(pick => pick.Visit, pick => pick.Line)
            .Select(visit => new Ticket(share, directory.ContactOf(share.AgencyId), visit.Key, PickLine.SumByLot(visit)));
    }
}
