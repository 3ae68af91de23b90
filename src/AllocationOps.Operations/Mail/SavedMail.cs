using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Mail;

/// <summary>Tells mail that was only written to the outbox folder from mail that a server took. Both have the state Sent.</summary>
internal sealed class SavedMail(Installation bank)
{
    private readonly Lazy<HashSet<string>> inFolder = new(() => FolderTransport.TokenStarts(bank));

    private bool UsesServer => bank.Settings.Mail.Transport == MailTransport.Smtp;

    public bool Holds(OutboxMessage message) => message.State == MailState.Sent && message.ClaimedBy switch
    {
        OutboxMessage.Folder => true,
        OutboxMessage.Server => false,

        // Version 1.0.0 did not record where a message went, so the transport and the folder are the evidence.
        _ => !UsesServer || HasFile(message.Token),
    };

    public int CountIn(IQueryable<OutboxMessage> messages)
    {
        IQueryable<OutboxMessage> gone = messages.Where(message => message.State == MailState.Sent);
        if (!UsesServer)
        {
            return gone.Count(message => message.ClaimedBy != OutboxMessage.Server);
        }

        List<string> unrecorded = [.. gone.Where(message => message.ClaimedBy == null).Select(message => message.Token)];
        return gone.Count(message => message.ClaimedBy == OutboxMessage.Folder) + unrecorded.Count(HasFile);
    }

    private bool HasFile(string token) => inFolder.Value.Contains(token[..Math.Min(token.Length, Composer.TokenInFileName)]);
}
