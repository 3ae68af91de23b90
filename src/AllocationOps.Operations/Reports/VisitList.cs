using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>What an agency collects at one visit.</summary>
/// <param name="Day">Null for food that belongs to no visit, as all does for an agency with no calendar.</param>
internal sealed record VisitList(DateOnly? Day, bool HasPassed, IReadOnlyList<ProductRow> Rows)
{
    public Pounds Pounds => Rows.Total(row => row.Pounds);

    public bool HasFood => Pounds > Pounds.Zero;

    /// <summary>What receipts show.</summary>
    public Pounds Collected { get; init; }

    /// <summary>What is back in stock, because the agency declined it or did not come.</summary>
    public Pounds Returned { get; init; }

    public bool IsGivenUp => Day is not null && HasFood && Returned == Pounds;

    public bool IsWaiting => HasFood && !HasPassed && !IsGivenUp;

    public double? Cases => Rows.Any(row => row.Cases is not null) ? Rows.Sum(row => row.Cases) : null;

    /// <summary>One for each of the agency's visits, in order. A visit has passed once its day has, or once it has taken place.</summary>
    /// <param name="replaced">The run to show changes from. Null for none.</param>
    public static IReadOnlyList<VisitList> Of(Allocation share, StoredRun stored, StoredRun? replaced, Pickup pickup, DateOnly today)
    {
        var order = Order.Of(stored, share);
        ILookup<DateOnly?, PlanLine> now = order.Lines.ToLookup(order.VisitOf);
        ILookup<DateOnly?, PlanLine> before = (replaced?.LinesByVisit(share.AgencyId) ?? []).ToLookup(order.VisitOf);

        VisitList At(DateOnly? day)
        {
            ILookup<long, Pounds> has = now[day].ToLookup(line => line.LotId, line => line.Pounds);
            ILookup<long, Pounds> had = before[day].ToLookup(line => line.LotId, line => line.Pounds);
            IEnumerable<Item> items =
                from lotId in has.Concat(had).Select(lines => lines.Key).Distinct()
                let lot = stored.Lots.GetValueOrDefault(lotId) ?? replaced!.Lots[lotId]
                select new Item(share, lot, has[lotId].Total(pounds => pounds), had[lotId].Total(pounds => pounds));
            Pounds collected = now[day].Total(pickup.CollectedOf);
            Pounds returned = now[day].Total(line => pickup.Returned(line, periodIsOver: false));
            bool tookPlace = day is not null && collected > Pounds.Zero && collected + returned >= now[day].Total(line => line.Pounds);
            return new VisitList(day, day < today || tookPlace, ProductRow.Of(items)) { Collected = collected, Returned = returned };
        }

        return [.. order.Calendar.Cast<DateOnly?>().Union(now.Select(lines => lines.Key)).DefaultIfEmpty().Order().Select(At)];
    }

    /// <summary>"Thursday, December 24 · 200 lb".</summary>
    public string Title(Localizer text)
    {
        string day = Day is DateOnly visit ? Phrases.Capitalised(text.Format.WeekdayOfMonth(visit)) : text["visit.noDay"];
        string title = $"{day} · {text.Format.Weight(Pounds)}";
        return IsGivenUp ? text["visit.titleGivenUp", ("title", title)] : HasPassed ? text["visit.titlePassed", ("title", title)] : title;
    }
}
