using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Scheduling;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Backup;

/// <summary>The world went on after the backup was made. This keeps a restored database from mailing or allocating a second time.</summary>
internal static class SinceBackup
{
    /// <summary>The replaced database is null if it is lost or unreadable. Returns what staff must look into, which is also left as an alert.</summary>
    public static IReadOnlyList<Message> Reconcile(Installation bank, FoodBankDb db, FoodBankDb? replaced)
    {
        Message?[] found =
            [SettleMail(db, replaced), SkipPastFirings(bank, db), LostRuns(db, replaced), LostHandouts(db, replaced), LostHolds(db, replaced)];
        Message[] warnings = [.. found.OfType<Message>()];
        if (warnings.Length > 0)
        {
            Alerts.Record(bank, db, $"restored:{Guid.NewGuid():N}", "The database was restored from a backup", Message.Join("\n", warnings));
        }

        return warnings;
    }

    /// <summary>Mail that was waiting takes the outcome that it really had. Where that is not known it is held for staff to decide.</summary>
    private static Message? SettleMail(FoodBankDb db, FoodBankDb? replaced)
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
                message.Problem = $"It was waiting when the backup was made, and may have been sent since.";
                held++;
            }
        }

        if (held == 0)
        {
            return null;
        }

        return $"Held {Words.Count(held, "message")} that may have been sent since the backup was made. "
            + $"{new UpkeepRemedy.ResendHeldMail()}";
    }

    /// <summary>Otherwise the worker would take a firing that it did carry out for a missed one, and give the same food away again.</summary>
    private static Message? SkipPastFirings(Installation bank, FoodBankDb db)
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
        if (unrun.Length == 0)
        {
            return null;
        }

        return $"The backup has no run for {Words.Series(unrun)}, and the worker will not make one. "
            + $"{new UpkeepRemedy.RunSkippedPeriods()}";
    }

    private static Message? LostHandouts(FoodBankDb db, FoodBankDb? replaced)
    {
        if (replaced is null)
        {
            return null;
        }

        var restored = db.Handouts.Select(row => new { row.Id, row.RecordedAt }).ToHashSet();
        List<long> lostIds = [.. replaced.Handouts.Select(row => new { row.Id, row.RecordedAt }).AsEnumerable().Except(restored).Select(row => row.Id)];
        List<Message> lost = HandoutLists.WithIds(replaced, lostIds)
            .ConvertAll(Message (row) => $"{row.Pounds} of {row.Lot} to {row.Agency} on {row.Date:O}");
        return lost.Count == 0 ? null : (Message)$"The backup lacks these hand-outs, so record them again: {Message.Series(lost, most: 50)}.";
    }

    private static Message? LostHolds(FoodBankDb db, FoodBankDb? replaced)
    {
        static List<string> Held(FoodBankDb db) => [.. db.Lots.Where(lot => lot.Status != LotStatus.Available).Select(lot => lot.Code)];

        string[] lost = replaced is null ? [] : [.. Held(replaced).Except(Held(db)).Order(StringComparer.Ordinal)];
        if (lost.Length == 0)
        {
            return null;
        }

        return $"The backup is older than the hold or the recall of lot {Words.Series(lost, most: lost.Length)}. "
            + $"Hold or recall that food again before any of it leaves.";
    }

    private static Message? LostRuns(FoodBankDb db, FoodBankDb? replaced)
    {
        var restored = db.Runs.Select(run => new { run.Id, run.CreatedAt, run.Status }).ToHashSet();
        string[] lost =
        [
            .. replaced?.Runs.Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Cancelled).OrderBy(run => run.FirstDay)
                .Select(run => new { run.Period, Key = new { run.Id, run.CreatedAt, run.Status } }).AsEnumerable()
                .Where(run => !restored.Contains(run.Key)).Select(run => run.Period.ToString()).Distinct() ?? [],
        ];
        if (lost.Length == 0)
        {
            return null;
        }

        return $"What was released or cancelled for {Words.Series(lost)} after the backup is undone here, "
            + $"but agencies may have acted on it. Check the stock before the next run.";
    }
}
