using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Recalling;

/// <summary>What became of the mail to one agency. In every state after Waiting, staff have to phone.</summary>
internal enum NoticeState
{
    Sent,
    Waiting,
    Delayed,
    Failed,
    NoAddress,
    MailOff,
    Saved,
    Redirected,
}

internal static class NoticeStates
{
    /// <summary>Mail that has waited for this long is not counted on.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    /// <summary>With no messages, what would become of one.</summary>
    public static NoticeState Of(Installation bank, Agency agency, IEnumerable<OutboxMessage> messages)
    {
        // Each address that the server treated differently has a row of its own, and one that got the notice is enough.
        DateTime? latest = messages.Max(message => (DateTime?)message.QueuedAt);
        bool Reached(OutboxMessage message) =>
            message is { State: MailState.Sent, ClaimedBy: OutboxMessage.Server, Redirected: false }
            && (message.QueuedAt == latest || message.Except.Length > 0);

        MailSettings mail = bank.Settings.Mail;
        return messages.Where(message => message.State != MailState.Dropped).MaxBy(message => message.Id) switch
        {
            _ when messages.Any(Reached) => NoticeState.Sent,
            { State: MailState.Sent, ClaimedBy: OutboxMessage.Folder } => NoticeState.Saved,
            { State: MailState.Sent } => NoticeState.Redirected,
            _ when agency.Email.Length == 0 => NoticeState.NoAddress,
            { State: MailState.Failed } => NoticeState.Failed,
            _ when mail.Transport == MailTransport.Off => NoticeState.MailOff,
            _ when mail.Transport == MailTransport.Folder => NoticeState.Saved,
            _ when mail.RedirectTo.Length > 0 => NoticeState.Redirected,
            OutboxMessage waiting when waiting.Problem is not null || bank.UtcNow - waiting.QueuedAt > Patience => NoticeState.Delayed,
            _ => NoticeState.Waiting,
        };
    }

    public static string Label(this NoticeState state) => state switch
    {
        NoticeState.Sent => "Mailed",
        NoticeState.Waiting => "To be mailed",
        NoticeState.Delayed => "Mail is delayed",
        NoticeState.Failed => "Mail failed",
        NoticeState.NoAddress => "No address",
        NoticeState.MailOff => "Mail is off",
        NoticeState.Saved => "Saved, not sent",
        _ => "Mail is redirected",
    };
}
