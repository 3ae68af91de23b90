using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Replaying;
using AllocationOps.Optimization.Reserving;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Simulating;

/// <summary>The stored donations, ready to be replayed with and without the fairness settings. Nothing is stored.</summary>
/// <param name="Actual">What the released runs did. Null if these periods have none.</param>
/// <param name="Names">By agency id.</param>
internal sealed record Simulation(ReplayInput Input, ReplayTerms Terms, Outcome? Actual, IReadOnlyDictionary<string, string> Names)
{
    private static readonly ScenarioKind[] Replayed = [ScenarioKind.Alone, ScenarioKind.CatchUp, ScenarioKind.Steady, ScenarioKind.Both];

    /// <summary>How many plans <see cref="Run"/> makes.</summary>
    public int Steps => Replayed.Length * Input.Periods.Count;

    public static bool IsPossible(FoodBankDb db) => db.Agencies.Any(agency => agency.Active) && db.Lots.Any();

    /// <summary>A setting that is off is tried at its recommended value.</summary>
    public static Simulation Load(Installation bank, string? from, string? to) => bank.Store.Read(db =>
    {
        var merges = new Merges(db);
        List<Agency> everyone = [.. db.Agencies.AsNoTracking().Include(agency => agency.Overrides)];
        List<Agency> active = everyone.FindAll(agency => agency.Active && !merges.IsMerged(agency.Id));
        if (active.Count == 0)
        {
            throw new InputException($"There are no agencies to share the food among. {new RunRemedy.AddAgencies()}");
        }

        List<Period> periods = SimulatedPeriods.Of(bank, db, from, to);
        var fairness = FairnessChoice.InForce(bank, db);
        var terms = new ReplayTerms(fairness.CatchUp.DaysWhenOn, fairness.Floor, fairness.Steady.DaysWhenOn);
        var food = new SimulatedFood(bank, db, periods[0], periods[^1]);
        var everything = new PlanRequest(PolicyChoice.Standing(bank, db).Policy, [], food.ForPlanning())
        {
            TimeLimit = TimeSpan.FromSeconds(bank.Settings.Planning.TimeLimitSeconds),
            Unit = bank.Settings.FoodBank.Unit,
            MinLine = Pounds.Of(bank.Settings.Planning.MinLinePounds),
        };
        var input = new ReplayInput(
            everything,
            periods,
            ByPeriod(bank, active, [.. periods, .. Forecast.PeriodsAhead(periods[^1], terms.SteadyDays)]),
            DailyArrivals.Between(db, periods[0].FirstDay.AddDays(-Forecast.LookBackDays), periods[^1].LastDay),
            bank.Settings.Stock.CollectionDays);
        return new Simulation(input, terms, WhatHappened(db, periods, food), everyone.ToDictionary(agency => agency.Id, agency => agency.Name));
    });

    /// <param name="stepDone">Called from several threads.</param>
    public SimulationResult Run(Action? stepDone = null, CancellationToken cancellation = default)
    {
        void PeriodDone()
        {
            cancellation.ThrowIfCancellationRequested();
            stepDone?.Invoke();
        }

        Task<Outcome> Start(ScenarioKind kind) => Task.Factory.StartNew(
            () => Replay.Run(Input, TermsOf(kind), PeriodDone), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        Outcome[] outcomes = Task.WhenAll(Replayed.Select(Start)).GetAwaiter().GetResult();
        return outcomes[0].Agencies.Count == 0
            ? throw new InputException($"No agency is open and has a need in those periods. Check the agencies' figures and calendars.")
            : SimulationResult.Of(this, Replayed.Zip(outcomes).ToDictionary());
    }

    private static Dictionary<Period, PlanAgency[]> ByPeriod(Installation bank, List<Agency> agencies, List<Period> periods)
    {
        List<PlanAgency[]> byAgency = agencies.ConvertAll(agency => CalendarAgencies.In(periods, agency, bank.Settings.Demand));
        return periods.Index().ToDictionary(period => period.Item, period => byAgency.Select(agency => agency[period.Index]).ToArray());
    }

    private static Outcome? WhatHappened(FoodBankDb db, List<Period> periods, SimulatedFood food)
    {
        var range = new HistoryRange(periods[0].FirstDay, periods[^1].LastDay, Grain.Period);
        AgencyOutcome[] agencies =
            [.. AgencyHistory.Standings(db, range).Where(row => row.Demand > Pounds.Zero)
                .Select(row => new AgencyOutcome(row.Agency, row.Distributed, row.Demand, row.Demand))];
        IEnumerable<PeriodOutcome> runs = NetworkHistory.WithoutMetrics(db, range).Where(row => row.Periods > 0).Select(row => new PeriodOutcome(
            Period.Parse(row.Period), row.Distributed, row.Demand, row.LeftOver + row.Returned + row.Reserved));
        return agencies.Length == 0 ? null : new Outcome([.. runs], agencies, food.Expired);
    }

    private ReplayTerms TermsOf(ScenarioKind kind) => Terms with
    {
        CatchUpDays = kind is ScenarioKind.CatchUp or ScenarioKind.Both ? Terms.CatchUpDays : 0,
        SteadyDays = kind is ScenarioKind.Steady or ScenarioKind.Both ? Terms.SteadyDays : 0,
    };
}
