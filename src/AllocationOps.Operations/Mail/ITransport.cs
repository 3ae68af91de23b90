using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Text;
using MimeKit;

namespace AllocationOps.Operations.Mail;

internal enum Verdict
{
    Accepted,

    /// <summary>Not now: this message is tried again later.</summary>
    Deferred,

    /// <summary>Not ever: this message fails alone.</summary>
    Refused,

    /// <summary>Refused in words that fit both this message and the whole account. The fate of other mail tells which.</summary>
    Unclear,

    /// <summary>The whole message was handed over and no answer came.</summary>
    Unknown,

    /// <summary>The server is away or busy, so all mail waits.</summary>
    Unreachable,

    /// <summary>All mail waits, and probably until someone acts: a failed sign-in, a refused sender, a spent quota.</summary>
    Blocked,
}

/// <summary>Whom an unclear refusal seems to be about. It decides how much evidence is awaited.</summary>
internal enum Hint
{
    None,
    Recipient,
    Sender,
}

internal sealed record Refusal(string Address, Verdict Verdict, Message Problem, Hint Hint);

/// <summary>What became of one attempt. Refusals are the addresses that it did not go to; the verdict holds for the others.</summary>
internal sealed record Delivery(Verdict Verdict, Message? Problem = null, Hint Hint = Hint.None)
{
    public IReadOnlyList<Refusal> Refusals { get; init; } = [];
}

internal interface ITransport : IAsyncDisposable
{
    /// <summary>Whether delivering a name twice leaves one copy. Then many messages can be claimed at once, since a crash repeats none.</summary>
    bool NeverDuplicates { get; }

    /// <summary>Reports every failure in its result. The name is unique to the message and safe as a file name.</summary>
    Task<Delivery> DeliverAsync(MimeMessage message, string name, CancellationToken cancellation);

    static ITransport For(Installation bank) => bank.Settings.Mail.Transport == MailTransport.Smtp ? new SmtpTransport(bank) : new FolderTransport(bank);
}
