using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Mail;

/// <summary>One message as staff see it. Agency is null for mail to the staff. Saved mail was only written to the folder.</summary>
internal sealed record MailLine(
    long Id, string? Agency, string Who, string To, Period? Period, int? Revision, MailKind Kind, MailState State,
    int Attempts, DateTime? TriedAt, DateTime? NextTry, bool OutcomeUnknown, bool Redirected, Message? Problem, bool Saved)
{
    public string About => Kind == MailKind.Recall ? "a recall"
        : Period is null ? "an alert"
        : $"{Period}{(Kind == MailKind.First ? "" : $" {Kind.Name()}")}";
}

/// <summary>
/// Pending includes what is being sent, and Sent includes Saved: what was only written to the folder.
/// Messages are the newest that failed or wait after a try, or all of one run's.
/// </summary>
internal sealed record MailStatus(
    int Pending, int Sent, int Failed, int Dropped, DateTime? PausedUntil, Message? PausedBecause,
    IReadOnlyList<MailLine> Messages, int Saved)
{
    /// <summary>What has left the queue, such as "3 sent" or "3 saved to the folder".</summary>
    public string GoneInWords() => Saved == 0 ? $"{Sent:N0} sent"
        : Saved == Sent ? $"{Saved:N0} saved to the folder"
        : $"{Sent - Saved:N0} sent, {Saved:N0} saved to the folder";
}

internal static class Outbox
{
    /// <summary>What the keys of alerts about undeliverable mail start with.</summary>
    public const string FailureAlert = "mail-failed:";

    private const int MostListed = 100;

    /// <summary>The whole outbox, or one run's part of it.</summary>
    public static MailStatus Status(Installation bank, FoodBankDb db, Run? run = null)
    {
        IQueryable<OutboxMessage> messages = run is null ? db.Set<OutboxMessage>() : db.Set<OutboxMessage>().Where(message => message.RunId == run.Id);
        var counts = messages.GroupBy(message => message.State).Select(group => new { group.Key, Count = group.Count() })
            .ToDictionary(row => row.Key, row => row.Count);
        int pending = counts.GetValueOrDefault(MailState.Pending) + counts.GetValueOrDefault(MailState.Sending);
        MailPause? pause = pending > 0 ? MailPause.Current(bank, db) : null;
        IQueryable<OutboxMessage> listed = run is not null ? messages.OrderBy(message => message.Id) : messages
            .Where(message => message.State == MailState.Failed || (message.State == MailState.Pending && message.Attempts > 0))
            .OrderByDescending(message => message.Id).Take(MostListed);
        return new MailStatus(
            pending, counts.GetValueOrDefault(MailState.Sent), counts.GetValueOrDefault(MailState.Failed), counts.GetValueOrDefault(MailState.Dropped),
            pause?.Until, pause?.Reason, Describe(bank, db, [.. listed]), new SavedMail(bank).CountIn(messages));
    }

    public static int Waiting(FoodBankDb db) => db.Set<OutboxMessage>().Count(message => message.State == MailState.Pending);

    public static IReadOnlyList<MailLine> Describe(Installation bank, FoodBankDb db, IReadOnlyList<OutboxMessage> messages)
    {
        var saved = new SavedMail(bank);
        List<long> runIds = [.. messages.Select(message => message.RunId).OfType<long>().Distinct()];
        var runs = db.Runs.Where(run => runIds.Contains(run.Id)).Select(run => new { run.Id, run.Period, run.Revision }).ToDictionary(run => run.Id);
        bool anyToAgency = messages.Any(message => message.AgencyId is not null);
        var names = db.Agencies.Where(_ => anyToAgency).Select(agency => new { agency.Id, agency.Name })
            .ToDictionary(agency => agency.Id, agency => agency.Name);
        return
        [
            .. from message in messages
               let run = runs.GetValueOrDefault(message.RunId ?? -1)
               select new MailLine(
                   message.Id, message.AgencyId, message.AgencyId is null ? "Staff" : names[message.AgencyId], message.Recipients, run?.Period, run?.Revision,
                   message.Kind, message.State, message.Attempts, message.TriedAt,
                   message.State == MailState.Pending && message.DueAt > OutboxMessage.AtOnce ? message.DueAt : null,
                   message.OutcomeUnknown, message.Redirected, message.Problem, saved.Holds(message)),
        ];
    }
}
