using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Voices;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Operations.Scheduling;

/// <summary>The worker's job. The database says what is due, so it is safe to call at any time, and every step is safe to repeat.</summary>
internal static class Firings
{
    private const string FailureAlert = "run-failed:";
    private const string BackupAlert = "backup-failed:";

    /// <summary>At start. A firing that is already due stays due and is tried at once; otherwise the next follows today's settings.</summary>
    public static void Arm(Installation bank) => bank.Store.Write(db =>
    {
        DateTime now = bank.UtcNow;
        DueFiring.Save(db, DueFiring.Read(db) is { } due && due.At <= now ? due with { RetryAt = null } : DueFiring.After(bank, now));
    });

    /// <summary>Imports the inbox and allocates, if a firing is due. The mail is left in the outbox.</summary>
    public static void RunDue(Installation bank, CancellationToken cancellation)
    {
        // Two workers on one data folder must not file the same inbox.
        using FileStream? turn = FileLock.TryTake(bank, "firing");
        DateTime now = bank.UtcNow;
        DueFiring? due = bank.Store.Read(DueFiring.Read);
        if (due is null)
        {
            // The database was replaced under the worker.
            Arm(bank);
        }

        if (turn is null || due is null || due.At > now || due.RetryAt > now)
        {
            return;
        }

        using Activity? span = Telemetry.Spans.StartActivity("firing");
        IReadOnlyList<Period> periods = Timetable.PeriodsFrom(bank, due.At, now);
        DateOnly today = DateOnly.FromDateTime(bank.Local(now));
        RecordMissed(bank, [.. periods.Where(period => period.IsOver(today))]);
        List<Period> open = [.. periods.Where(period => !period.IsOver(today))];
        try
        {
            if (open.Count > 0)
            {
                Inbox.ImportAll(bank, cancellation);
                Allocate(bank, open);
                BackUp(bank, due);
            }

            bank.Store.Write(db =>
            {
                DueFiring.Save(db, DueFiring.After(bank, now));
                Alerts.Resolve(bank, db, FailureAlert);
            });
            Telemetry.Firings.Count(open.Count > 0 ? "done" : "missed");
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error);
            Telemetry.Firings.Count("failed");
            RecordFailure(bank, due, open.Count > 0 ? open : periods, error);
        }
    }

    private static void Allocate(Installation bank, List<Period> periods)
    {
        ILogger log = bank.Logs.CreateLogger(typeof(Firings));
        Upkeep.Run(bank);
        foreach (Period period in periods)
        {
            RunOutcome outcome = PeriodRunner.RunScheduled(bank, period);
            Run run = outcome.Run;
            if (outcome.Stored)
            {
                log.LogInformation("Allocated {Allocated} of {Supply} {Unit} for {Period}: revision {Revision}, {Status}",
                    bank.Format.InUnits(run.Allocated), bank.Format.InUnits(run.Supply), bank.Format.Symbol,
                    period.ToString(), run.Revision, run.Status.Name());
            }
            else
            {
                log.LogInformation("Revision {Revision} of {Period} stands", run.Revision, period.ToString());
            }

            foreach (string warning in FrontEnds.CommandLine(bank.Format).Say(outcome.Warnings))
            {
                log.LogWarning("{Period}: {Warning}", period.ToString(), warning);
            }
        }
    }

    /// <summary>The run may be from an earlier attempt at this firing, which was killed before its backup. A failure here leaves the run standing.</summary>
    private static void BackUp(Installation bank, DueFiring due)
    {
        if (!bank.Store.Read(db => db.Runs.Any(run => run.CreatedAt >= due.At)))
        {
            return;
        }

        try
        {
            Backups.AfterScheduledRun(bank);
            bank.Store.Write(db => Alerts.Resolve(bank, db, BackupAlert));
        }
        catch (Exception error) when (error is OperationException or IOException or UnauthorizedAccessException)
        {
            bank.Store.Write(db => Alerts.Raise(bank, db, $"{BackupAlert}{due.At:s}", "The backup after the run failed",
                $"{error.Explanation()}\nThe run itself is stored. {new UpkeepRemedy.BackUpByHand()}"));
        }
    }

    private static void RecordFailure(Installation bank, DueFiring due, IReadOnlyList<Period> periods, Exception error)
    {
        string names = Words.Series([.. periods.Select(period => period.ToString())]);
        bank.Logs.CreateLogger(typeof(Firings))
            .LogError(error is InputException ? null : error, "The run for {Period} failed: {Problem}", names, error.ForLog(bank));

        // The schedule's own next firing is never put off by the back-off.
        DateTime backedOff = bank.UtcNow + MailPause.BackOff(due.Failures + 1);
        DateTime retryAt = DueFiring.After(bank, bank.UtcNow) is { } next && next.At < backedOff ? next.At : backedOff;
        bank.Store.Write(db =>
        {
            DueFiring.Save(db, due with { Failures = due.Failures + 1, RetryAt = retryAt });
            Alerts.Raise(bank, db, $"{FailureAlert}{periods[^1]}:{due.At:s}", $"The run for {names} failed",
                $"{error.Explanation()}\nNo food was allocated by this attempt. "
                + $"It is tried again at {bank.InWords(retryAt)}, and then at least hourly until the period is over.");
        });
    }

    private static void RecordMissed(Installation bank, List<Period> over)
    {
        if (over.Count == 0)
        {
            return;
        }

        bank.Store.Write(db =>
        {
            List<string> missed =
            [
                .. over.Where(period => !db.Runs.Any(run => run.FirstDay <= period.LastDay && run.LastDay >= period.FirstDay))
                    .Select(period => period.ToString()).Where(period => db.Recall($"missed:{period}") is null),
            ];
            foreach (string period in missed)
            {
                db.Remember($"missed:{period}", $"{bank.UtcNow:s}");
                AuditLog.Record(bank, db, AuditLog.Schedule, $"Recorded {period} as missed.");
            }

            if (missed.Count > 0)
            {
                Alerts.Raise(bank, db, $"missed:{missed[0]}", missed.Count == 1 ? $"The run for {missed[0]} was missed" : $"{missed.Count:N0} runs were missed",
                    $"No food was allocated for {Words.Series(missed, most: 31)}: the worker was down, or the run kept failing, until the period was over.\n"
                    + $"The past is not replayed. Food that is still good stays in stock for the next run.");
            }
        });
    }
}
