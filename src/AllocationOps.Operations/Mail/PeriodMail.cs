using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Mail;

internal static class PeriodMail
{
    /// <summary>The mail of all of a period's revisions, newest first, since a revision mails only the agencies that it changes.</summary>
    public static MailStatus Status(Installation bank, FoodBankDb db, Period period)
    {
        MailStatus[] parts = [.. RunLists.Revisions(db, period).Select(run => Outbox.Status(bank, db, run))];
        MailStatus? paused = parts.LastOrDefault(part => part.PausedUntil is not null);
        return new MailStatus(
            parts.Sum(part => part.Pending),
            parts.Sum(part => part.Sent),
            parts.Sum(part => part.Failed),
            parts.Sum(part => part.Dropped),
            paused?.PausedUntil,
            paused?.PausedBecause,
            [.. parts.SelectMany(part => part.Messages.Reverse())],
            parts.Sum(part => part.Saved));
    }
}
