using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Scheduling;

namespace AllocationOps.Operations.Overview;

/// <param name="Existing">The run that its period has already, which decides what the firing will do.</param>
internal sealed record NextRun(Firing Firing, Run? Existing);

/// <summary>How far a new food bank has come toward its first run.</summary>
internal sealed record SetUpSteps(int Agencies, int Lots, bool PolicyChosen, bool MailTested);

/// <summary>Where the food bank stands now.</summary>
internal sealed class BankOverview
{
    private const int TrendPeriods = 12;

    public BankOverview(Installation bank, FoodBankDb db)
    {
        Now = bank.Settings.Schedule.PeriodFor(bank.Today);
        Run? current = RunLookup.Released(db, Now) ?? RunLookup.Draft(db, Now);
        NowHasRun = current is { HasFood: true };
        Run = current ?? RunLookup.Current(db, null);
        Next = Timetable.Next(bank, 1) is [Firing first] ? new NextRun(first, RunLookup.Current(db, first.Period)) : null;

        var stock = new GoodStock(bank, db);
        OnHand = stock.OnHand;
        ForNext = Next is null ? OnHand : stock.GoodFor(Next.Firing.Period).Total(lot => lot.OnHand);
        Waiting = Waiting.Of(bank, db, stock);
        TopUp = WaitingTopUp.Of(bank, db, stock);
        Trend = RecentPeriods(db);

        bool hasAllocated = NowHasRun || db.Runs.Any(run => run.Supply > Pounds.Zero);
        SetUp = hasAllocated ? null : new SetUpSteps(
            db.Agencies.Count(),
            db.Lots.Count(),
            PolicyChosen: PolicyChoice.Standing(bank, db).Source != PolicyChoice.FromSettings,
            MailTested: MailTest.WasSent(db));
    }

    /// <summary>The schedule's period for today.</summary>
    public Period Now { get; }

    public bool NowHasRun { get; }

    /// <summary>Today's run, or else the latest.</summary>
    public Run? Run { get; }

    public NextRun? Next { get; }

    public Pounds OnHand { get; }

    /// <summary>The part of OnHand that keeps until the next run's period.</summary>
    public Pounds ForNext { get; }

    public Waiting Waiting { get; }

    public WaitingTopUp? TopUp { get; }

    /// <summary>Empty until two periods are released.</summary>
    public IReadOnlyList<HistoryRow> Trend { get; }

    /// <summary>Null once a run has had food.</summary>
    public SetUpSteps? SetUp { get; }

    private static IReadOnlyList<HistoryRow> RecentPeriods(FoodBankDb db)
    {
        List<DateOnly> firstDays =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released)
                .OrderByDescending(run => run.FirstDay).Select(run => run.FirstDay).Take(TrendPeriods),
        ];
        return firstDays.Count < 2 ? [] : NetworkHistory.Of(db, HistoryRange.All with { From = firstDays[^1] });
    }
}
