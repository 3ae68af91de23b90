using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Agencies;

/// <summary>An agency's demand and limits for one period, with its calendar and overrides applied. A null limit is not stated.</summary>
/// <param name="Collects">False if no visit is due. If a closure took its visits this is true, and the capacity is 0.</param>
internal sealed record PeriodFigures(Pounds Demand, Pounds? Capacity, Pounds? Refrigerated, Pounds? Frozen, bool Collects)
{
    /// <summary>Its visits in the period, in order. Null with no calendar.</summary>
    public IReadOnlyList<DateOnly>? Visits { get; init; }

    /// <summary>The most at any one visit: the figure as stated, since coming less often does not enlarge a refrigerator.</summary>
    public Pounds? RefrigeratedAtVisit { get; init; }

    public Pounds? FrozenAtVisit { get; init; }

    /// <summary>The agency's overrides must be loaded.</summary>
    /// <param name="counts">Which overrides to apply; all by default.</param>
    public static PeriodFigures Of(Agency agency, Period period, DemandSettings settings, Func<AgencyOverride, bool>? counts = null)
    {
        var reader = new Reader(agency, settings, counts);
        if (!VisitCalendar.HasCalendar(agency))
        {
            return reader.Sum([Coverage.Whole(period)]);
        }

        var calendar = new VisitCalendar(agency, counts);
        if (calendar.Visits(period.FirstDay, period.LastDay) is [_, ..] visits)
        {
            return reader.AtVisits(Coverage.Of(calendar, visits, period.Cadence), [.. visits.Select(visit => visit.Day).Distinct()]);
        }

        Visit[] closed = [.. calendar.Scheduled(period.FirstDay, period.LastDay)];
        return closed.Length > 0
            ? reader.Sum([Coverage.Missed(calendar, closed, period)]) with { Capacity = Pounds.Zero, Visits = [] }
            : new PeriodFigures(Pounds.Zero, null, null, null, Collects: false) { Visits = [] };
    }

    /// <summary>The figures of one day, scaled to the whole of the coverage that it is part of.</summary>
    private readonly record struct Day(FiguresInForce Rows, Coverage Coverage)
    {
        public decimal? Stated(Func<Figures, Pounds?> figure)
        {
            Day day = this;
            return Rows.Deciding(figure).Min(row => day.Scaled(figure(row), row));
        }

        public decimal? Scaled(Pounds? amount, Figures row) => row.Per.Cadence is Cadence per
            ? amount?.Hundredths / 100m * Coverage.Length / per.NominalDays()
            : amount?.Hundredths / 100m * Math.Max(1, Coverage.Visits.Length);
    }

    private sealed class Reader(Agency agency, DemandSettings settings, Func<AgencyOverride, bool>? counts)
    {
        public PeriodFigures Sum(IEnumerable<Coverage> coverages)
        {
            Day[][] parts = [.. coverages.Select(DaysOf)];
            decimal Total(Func<Day, decimal> amount) => parts.Sum(days => days.Average(amount));

            // A day with no limit of its own counts for all that the agency can handle on it.
            Pounds? Limit(Func<Figures, Pounds?> figure) => parts.Any(days => days.Any(day => day.Stated(figure) is not null))
                ? RoundedDown(Total(day => day.Stated(figure) ?? day.Stated(row => row.Capacity) ?? DemandOn(day)))
                : null;

            return new PeriodFigures(
                Pounds.Of(Total(DemandOn)), Limit(row => row.Capacity), Limit(row => row.Refrigerated), Limit(row => row.Frozen), Collects: true);
        }

        public PeriodFigures AtVisits(IEnumerable<Coverage> coverages, DateOnly[] visits)
        {
            Pounds? AtVisit(Func<Figures, Pounds?> figure) =>
                visits.SelectMany(day => FiguresInForce.On(day, agency, counts).Deciding(figure)).Min(figure);
            Pounds? Capped(Pounds? limit, Pounds? atVisit) => limit is Pounds whole && atVisit is Pounds each
                ? new Pounds(Math.Min(whole.Hundredths, each.Hundredths * visits.Length))
                : limit;

            PeriodFigures figures = Sum(coverages);
            (Pounds? refrigerated, Pounds? frozen) = (AtVisit(row => row.Refrigerated), AtVisit(row => row.Frozen));
            return figures with
            {
                Visits = visits,
                Refrigerated = Capped(figures.Refrigerated, refrigerated),
                Frozen = Capped(figures.Frozen, frozen),
                RefrigeratedAtVisit = refrigerated,
                FrozenAtVisit = frozen,
            };
        }

        /// <summary>A limit never rounds up, but a division's last digit must not cost it a hundredth.</summary>
        private static Pounds RoundedDown(decimal pounds) => new((long)Math.Floor(Math.Round(pounds * 100, 6)));

        private Day[] DaysOf(Coverage coverage)
        {
            // With no overrides, all days are alike. Figures for a visit are those in force on its own day.
            IEnumerable<DateOnly> days = agency.Overrides.Count == 0 ? coverage.Days.Take(1)
                : agency.Per == Basis.Visit && coverage.Visits.Length > 0 ? coverage.Visits
                : coverage.Days;
            return [.. days.Select(day => new Day(FiguresInForce.On(day, agency, counts), coverage))];
        }

        private decimal DemandOn(Day day) => day.Rows.ByStaff
            .Select(row => day.Scaled(row.Demand, row) ?? (row.People is double people ? settings.PoundsFor(people, day.Coverage.Length) : null))
            .FirstOrDefault(value => value is not null) ?? 0;
    }
}
