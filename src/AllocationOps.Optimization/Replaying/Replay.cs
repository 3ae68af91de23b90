using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Optimization.Replaying;

/// <summary>Plans one period after another in memory, as runs would if every agency collected all of its food.</summary>
internal sealed class Replay
{
    private readonly ReplayInput input;
    private readonly ReplayTerms terms;
    private readonly Queue<PlanLot> toCome;
    private readonly List<PastPeriod> history = [];
    private readonly Dictionary<string, Pounds> owed = [];
    private readonly Dictionary<string, AgencyOutcome> sums = [];
    private List<PlanLot> stock = [];
    private Pounds expired;

    private Replay(ReplayInput input, ReplayTerms terms)
    {
        (this.input, this.terms) = (input, terms);
        toCome = new Queue<PlanLot>(input.Everything.Lots.OrderBy(lot => lot.Arrives));
    }

    /// <param name="periodDone">May throw to stop the replay.</param>
    public static Outcome Run(ReplayInput input, ReplayTerms terms, Action periodDone)
    {
        var replay = new Replay(input, terms);
        List<PeriodOutcome> periods = [];
        foreach (Period period in input.Periods)
        {
            periods.Add(replay.Allocate(period));
            periodDone();
        }

        replay.Expire(input.Periods[^1].Next.FirstDay);
        IEnumerable<AgencyOutcome> counted = replay.sums.Values.Where(sum => sum.Need > Pounds.Zero && sum.Capacity > Pounds.Zero);
        return new Outcome(periods, [.. counted.OrderBy(sum => sum.Id, StringComparer.Ordinal)], replay.expired);
    }

    private PeriodOutcome Allocate(Period period)
    {
        while (toCome.TryPeek(out PlanLot? lot) && lot.Arrives <= period.LastDay)
        {
            stock.Add(toCome.Dequeue());
        }

        Expire(period.FirstDay.AddDays(input.CollectionDays));
        PlanAgency[] agencies = Array.ConvertAll(input.Agencies[period], agency => agency with { Owed = owed.GetValueOrDefault(agency.Id) });
        PlanRequest request = input.Everything with
        {
            Agencies = agencies,
            Lots = stock,
            CatchUp = terms.CatchUpDays == 0 ? null
                : new CatchUpTerms(terms.Floor, Standings.Of(history, period.FirstDay, terms.CatchUpDays, agencies)),
        };
        Plan plan = Planner.Plan(ReserveOf(period, request).TakenFrom(request));
        Record(period, agencies, plan);
        return new PeriodOutcome(
            period, plan.Shares.Total(share => share.Pounds), agencies.Total(agency => agency.Demand), stock.Total(lot => lot.Pounds));
    }

    private Reserve ReserveOf(Period period, PlanRequest request)
    {
        if (terms.SteadyDays == 0)
        {
            return Reserve.None;
        }

        IEnumerable<PlanAgency> later = Forecast.PeriodsAhead(period, terms.SteadyDays).SelectMany(next => input.Agencies[next]);
        return SteadySupply.Of(request, new Forecast(period, terms.SteadyDays, later, input.Arrivals)
        {
            DaysOn = period.FirstDay.DayNumber - input.Periods[0].FirstDay.DayNumber,
            CollectionDays = input.CollectionDays,
        });
    }

    private void Expire(DateOnly mustLastUntil)
    {
        expired += stock.Where(lot => lot.GoodUntil < mustLastUntil).Total(lot => lot.Pounds);
        stock.RemoveAll(lot => lot.GoodUntil < mustLastUntil);
    }

    private void Record(Period period, PlanAgency[] agencies, Plan plan)
    {
        Dictionary<string, CatchUpStanding> figures = [];
        foreach ((PlanAgency agency, PlanShare share) in agencies.Zip(plan.Shares))
        {
            owed[agency.Id] = share.Owed;
            figures[agency.Id] = new CatchUpStanding(share.Pounds, agency.Demand);
            AgencyOutcome sum = sums.GetValueOrDefault(agency.Id) ?? new AgencyOutcome(agency.Id, Pounds.Zero, Pounds.Zero, Pounds.Zero);
            sums[agency.Id] = new AgencyOutcome(
                agency.Id, sum.Pounds + share.Pounds, sum.Need + agency.Demand, sum.Capacity + (agency.Capacity ?? agency.Demand));
        }

        history.Add(new PastPeriod(period.FirstDay, figures));
        ILookup<long, PlanLine> shipped = plan.Shares.SelectMany(share => share.Lines).ToLookup(line => line.LotId);
        stock =
        [
            .. stock.Select(lot => lot with { Pounds = lot.Pounds - shipped[lot.Id].Total(line => line.Pounds) })
                .Where(lot => lot.Pounds > Pounds.Zero),
        ];
    }
}
