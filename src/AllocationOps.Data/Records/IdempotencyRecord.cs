using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>
/// The API's answer to a write that came with an idempotency key, kept so that a retry gets it again
/// and changes nothing. A console form keeps only its key.
/// </summary>
internal sealed class IdempotencyRecord
{
    /// <summary>A hash of the caller and its key.</summary>
    public required string Key { get; init; }

    public required string RequestHash { get; init; }

    public required DateTime At { get; init; }

    /// <summary>Null while the work is under way, or if the server stopped during it.</summary>
    public int? Status { get; set; }

    public string? Location { get; set; }

    public byte[] Body { get; set; } = [];

    internal sealed class Table : IEntityTypeConfiguration<IdempotencyRecord>
    {
        public void Configure(EntityTypeBuilder<IdempotencyRecord> builder) =>
            builder.ToTable("kept_answers").HasKey(record => record.Key);
    }
}
