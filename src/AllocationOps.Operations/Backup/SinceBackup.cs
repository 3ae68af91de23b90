using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Scheduling;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Backup;

/// <summary>The world went on after the backup was made. This keeps a restored database from mailing or allocating a second time.</summary>
internal static class SinceBackup
{
    /// <summary>The replaced database is null if it is lost or unreadable. Returns what staff must look into, which is also left as an alert.</summary>
    public static IReadOnlyList<string> Reconcile(Installation bank, FoodBankDb db, FoodBankDb? replaced)
    {
        string[] warnings = [.. new[] { SettleMail(db, replaced), SkipPastFirings(bank, db), LostRuns(db, replaced) }.OfType<string>()];
        if (warnings.Length > 0)
        {
            Alerts.Record(bank, db, $"restored:{Guid.NewGuid():N}", "The database was restored from a backup", Message.Plain(string.Join('\n', warnings)));
        }

        return warnings;
    }

    /// <summary>Mail that was waiting takes the outcome that it really had. Where that is not known it is held for staff to decide.</summary>
    private static string? SettleMail(FoodBankDb db, FoodBankDb? replaced)
    {
        List<OutboxMessage> unsent = [.. db.Set<OutboxMessage>().Where(message => message.State != MailState.Sent && message.State != MailState.Dropped)];
        long first = unsent.Select(message => message.Id).DefaultIfEmpty(long.MaxValue).Min();
        Dictionary<(long, string), OutboxMessage> later =
            replaced?.Set<OutboxMessage>().AsNoTracking().Where(message => message.Id >= first).ToDictionary(message => (message.Id, message.Token)) ?? [];
        int held = 0;
        foreach (OutboxMessage message in unsent)
        {
            if (later.TryGetValue((message.Id, message.Token), out OutboxMessage? known))
            {
                db.Entry(message).CurrentValues.SetValues(known);
            }
            else if (message.State != MailState.Failed)
            {
                (message.State, message.ClaimedBy, message.OutcomeUnknown, message.Reported) = (MailState.Failed, null, true, true);
                message.Problem = "It was waiting when the backup was made, and may have been sent since.";
                held++;
            }
        }

        return held == 0 ? null
            : $"Held {Words.Count(held, "message")} that may have been sent since the backup was made. \"allocops mail status\" lists them, and \"allocops mail resend\" sends them.";
    }

    /// <summary>Otherwise the worker would take a firing that it did carry out for a missed one, and give the same food away again.</summary>
    private static string? SkipPastFirings(Installation bank, FoodBankDb db)
    {
        if (DueFiring.Read(db) is not DueFiring due || due.At > bank.UtcNow)
        {
            return null;
        }

        DueFiring.Save(db, DueFiring.After(bank, bank.UtcNow));
        string[] unrun =
        [
            .. Timetable.PeriodsFrom(bank, due.At, bank.UtcNow)
                .Where(period => !db.Runs.Any(run => run.FirstDay <= period.LastDay && run.LastDay >= period.FirstDay)).Select(period => period.ToString()),
        ];
        return unrun.Length == 0 ? null
            : $"The backup has no run for {Words.Series(unrun)}, and the worker will not make one. Import what has come in since, and use \"allocops run\" "
                + "for each period, with --no-mail if agencies have been told already.";
    }

    private static string? LostRuns(FoodBankDb db, FoodBankDb? replaced)
    {
        var restored = db.Runs.Select(run => new { run.Id, run.CreatedAt, run.Status }).ToHashSet();
        string[] lost =
        [
            .. replaced?.Runs.Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Cancelled).OrderBy(run => run.FirstDay)
                .Select(run => new { run.Period, Key = new { run.Id, run.CreatedAt, run.Status } }).AsEnumerable()
                .Where(run => !restored.Contains(run.Key)).Select(run => run.Period.ToString()).Distinct() ?? [],
        ];
        return lost.Length == 0 ? null
            : $"What was released or cancelled for {Words.Series(lost)} after the backup is undone here, but agencies may have acted on it. Check the stock before the next run.";
    }
}
