using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Scheduling;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages;

internal sealed class HomeModel(Installation bank) : ConsolePage(bank)
{
    public const int SoonDays = 7;

    private const int TrendPeriods = 12;

    private bool agenciesAsk;

    /// <summary>Today's run, or else the latest. Null until the first, while the page leads through set-up.</summary>
    public Run? Run { get; private set; }

    public Period Now { get; private set; }

    public bool NowHasRun { get; private set; }

    public Firing? Next { get; private set; }

    /// <summary>What the next firing will do, which depends on what its period has already.</summary>
    public string NextWill { get; private set; } = "";

    public bool IsOverdue { get; private set; }

    public IReadOnlyList<HistoryRow> Trend { get; private set; } = [];

    public IReadOnlyList<Run> Drafts { get; private set; } = [];

    public IReadOnlyList<Alert> OpenAlerts { get; private set; } = [];

    public int FailedMail { get; private set; }

    public string? HeldWarning { get; private set; }

    public IReadOnlyList<Lot> Expiring { get; private set; } = [];

    public Pounds OnHand { get; private set; }

    /// <summary>The part of OnHand that keeps until the next run's period.</summary>
    public Pounds ForNext { get; private set; }

    public SetUp? Steps { get; private set; }

    public bool NeedsAttention => IsOverdue || agenciesAsk || HeldWarning is not null || Drafts.Count + OpenAlerts.Count + FailedMail + Expiring.Count > 0;

    public IActionResult OnPostDismiss(long? alert) => Done("/", $"Dismissed {Words.Count(Alerts.Dismiss(Bank, alert, Actor), "alert")}.");

    protected override void Load(FoodBankDb db)
    {
        DateOnly today = Bank.Today;
        Now = Bank.Settings.Schedule.PeriodFor(today);
        Run? current = RunLookup.Released(db, Now) ?? RunLookup.Draft(db, Now);
        (Run, NowHasRun) = (current ?? RunLookup.Current(db, null), current is { HasFood: true });
        Next = Timetable.Next(Bank, 1) is [Firing first] ? first : null;
        NextWill = (Next is null ? null : RunLookup.Current(db, Next.Period)) switch
        {
            { Status: RunStatus.Cancelled, HasFood: true } => "Staff cancelled that period, so the schedule will leave it alone.",
            { Status: RunStatus.Draft, HasFood: true } => "That period has a draft, which only a manager can release.",
            { Status: RunStatus.Released, HasFood: true } => "That period is allocated already, so it will be topped up if enough new food has come.",
            _ => Bank.Settings.Release.Mode == ReleaseMode.Approval ? "It will wait as a draft until a manager releases it." : "It will be released by itself.",
        };
        IsOverdue = DueFiring.Read(db)?.IsOverdue(Bank.UtcNow) == true;
        Drafts = [.. db.Runs.Where(run => run.Status == RunStatus.Draft).OrderBy(run => run.FirstDay)];
        OpenAlerts = Alerts.Open(db);
        FailedMail = db.Set<OutboxMessage>().Count(message => message.State == MailState.Failed);
        HeldWarning = HeldRows.Warning(db) is { } held ? Voice.Say(held) : null;
        agenciesAsk = DemandRequests.Waiting(db).Count > 0;

        List<Lot> good = [.. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable().Where(lot => Bank.Settings.Stock.GoodUntil(lot) >= today)];
        OnHand = good.Total(lot => lot.OnHand);
        DateOnly needed = Next is null ? today : PeriodSupply.MustLastUntil(Bank, Next.Period);
        ForNext = good.Where(lot => Bank.Settings.Stock.GoodUntil(lot) >= needed).Total(lot => lot.OnHand);
        Expiring =
        [
            .. good.Where(lot => lot.OnHand >= Pounds.Whole(1) && Bank.Settings.Stock.GoodUntil(lot) <= today.AddDays(SoonDays))
                .OrderBy(Bank.Settings.Stock.GoodUntil).ThenBy(lot => lot.Id),
        ];

        List<DateOnly> recent = [.. db.Runs.Where(run => run.Status == RunStatus.Released).OrderByDescending(run => run.FirstDay).Select(run => run.FirstDay).Take(TrendPeriods)];
        Trend = recent.Count < 2 ? [] : NetworkHistory.Of(db, HistoryRange.All with { From = recent[^1] });
        Steps = Run is { HasFood: true } || db.Runs.Any(run => run.Supply > Pounds.Zero) ? null : new SetUp(
            db.Agencies.Count(), db.Lots.Count(), PolicyChoice.Standing(Bank, db).Source != PolicyChoice.FromSettings, db.Recall(MailModel.TestedKey) is not null);
    }

    internal sealed record SetUp(int Agencies, int Lots, bool PolicyChosen, bool MailTested);
}
