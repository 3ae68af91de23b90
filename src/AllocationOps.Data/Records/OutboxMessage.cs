using AllocationOps.Model;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

internal enum MailState
{
    Pending,
    Sending,
    Sent,
    Failed,

    /// <summary>It was no longer true or no longer wanted when its turn came.</summary>
    Dropped,
}

internal enum MailKind
{
    First,
    Revised,
    Cancelled,
    Draft,
    Alert,
    Recall,
}

/// <summary>A promise to tell one agency, or the staff, about a run, an alert or a recall. Its words and PDF are rendered when it is sent.</summary>
internal sealed record OutboxMessage
{
    /// <summary>Earlier than any clock, so that new mail goes before retries and in the order it was queued.</summary>
    public static readonly DateTime AtOnce = DateTime.UnixEpoch;

    /// <summary>The values of <see cref="ClaimedBy"/> once a message has gone.</summary>
    public const string Folder = "folder", Server = "server";

    public long Id { get; init; }

    /// <summary>The left half of its Message-ID, the same at every attempt.</summary>
    public string Token { get; init; } = Guid.NewGuid().ToString("N");

    public required MailKind Kind { get; init; }

    public long? RunId { get; init; }

    /// <summary>Null for mail to the staff.</summary>
    public string? AgencyId { get; init; }

    public string? AlertKey { get; init; }

    public long? RecallId { get; init; }

    /// <summary>For a revision or cancellation, the pounds that the agency was last told.</summary>
    public Pounds? ToldPounds { get; init; }

    /// <summary>A <see cref="Lists"/> text. Until it is sent, it follows the addresses on file.</summary>
    public required string Recipients { get; set; }

    /// <summary>Addresses that this row leaves out: the server treated them differently, so they have a row of their own.</summary>
    public string Except { get; set; } = "";

    public MailState State { get; set; }

    public required DateTime QueuedAt { get; set; }

    public DateTime DueAt { get; set; } = AtOnce;

    public DateTime? TriedAt { get; set; }

    public int Attempts { get; set; }

    /// <summary>Who has it: a sender while it is being sent, and then <see cref="Folder"/> or <see cref="Server"/>.</summary>
    public string? ClaimedBy { get; set; }

    /// <summary>An attempt ended with no answer, so it may have arrived then.</summary>
    public bool OutcomeUnknown { get; set; }

    /// <summary>It went to Mail:RedirectTo in place of its recipients.</summary>
    public bool Redirected { get; set; }

    /// <summary>Why it is waiting, failed or was dropped.</summary>
    public Message? Problem { get; set; }

    /// <summary>Whether an alert has told staff that it failed.</summary>
    public bool Reported { get; set; }

    public void Drop(Message why) => (State, Problem) = (MailState.Dropped, why);

    internal sealed class Table : IEntityTypeConfiguration<OutboxMessage>
    {
        public void Configure(EntityTypeBuilder<OutboxMessage> builder)
        {
            builder.ToTable("outbox");
            builder.HasIndex(message => new { message.State, message.DueAt, message.Id });
            builder.HasIndex(message => message.RunId);
            builder.HasIndex(message => message.RecallId).HasFilter("recall_id IS NOT NULL");
            builder.HasIndex(message => message.TriedAt);
        }
    }
}
