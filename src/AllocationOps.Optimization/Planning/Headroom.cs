using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal enum OrderLimit
{
    Program,
    Excludes,
    NotArrived,
    PastDate,
    ColdSpaceAtVisit,
    ColdSpace,
    Capacity,
    Need,
}

/// <summary>How much more of a lot an agency can be given at one visit, and the limit that stops it there.</summary>
internal readonly record struct Headroom(Pounds Pounds, OrderLimit Limit)
{
    /// <param name="lines">All that it has, and has not given back.</param>
    /// <param name="lots">By id, at least the lots of those lines.</param>
    public static Headroom Of(
        PlanAgency agency, IReadOnlyList<PlanLine> lines, PlanLot lot, DateOnly? visit, IReadOnlyDictionary<long, PlanLot> lots)
    {
        OrderLimit? barred = !agency.IsInProgramOf(lot) ? OrderLimit.Program
            : !Eligibility.Takes(agency.Excludes, lot.Category, lot.Product) ? OrderLimit.Excludes
            : visit < lot.Arrives ? OrderLimit.NotArrived
            : visit > lot.GoodUntil ? OrderLimit.PastDate
            : null;
        if (barred is OrderLimit limit)
        {
            return new Headroom(Pounds.Zero, limit);
        }

        PlanLine[] storedAlike = [.. lines.Where(line => lots[line.LotId].Storage == lot.Storage)];
        Pounds total = lines.Total(line => line.Pounds);
        Pounds atVisit = storedAlike.Where(line => line.Visit == visit).Total(line => line.Pounds);
        (Pounds? Room, OrderLimit Limit)[] limits =
        [
            (agency.LimitAtVisit(lot.Storage) - atVisit, OrderLimit.ColdSpaceAtVisit),
            (agency.LimitOf(lot.Storage) - storedAlike.Total(line => line.Pounds), OrderLimit.ColdSpace),
            (agency.Capacity - total, OrderLimit.Capacity),
            (agency.Demand + Pounds.Max(Pounds.Zero, agency.Owed) - total, OrderLimit.Need),
        ];
        (Pounds? room, OrderLimit tightest) = limits.Where(pair => pair.Room is not null).MinBy(pair => pair.Room);
        return new Headroom(Pounds.Max(Pounds.Zero, room.GetValueOrDefault()), tightest);
    }
}
