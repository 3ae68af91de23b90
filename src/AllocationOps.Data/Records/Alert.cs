using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Something that staff must know about. It stays open until they dismiss it or its cause passes.</summary>
internal sealed record Alert
{
    public long Id { get; init; }

    /// <summary>Names the event, such as "missed:2026-W52", so that it is reported once.</summary>
    public required string Key { get; init; }

    public required string Subject { get; init; }

    /// <summary>One paragraph a line.</summary>
    public required Message Text { get; init; }

    public required DateTime RaisedAt { get; init; }

    public DateTime? ClosedAt { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<Alert>
    {
        public void Configure(EntityTypeBuilder<Alert> builder) => builder.ToTable("alerts").HasIndex(alert => alert.Key).IsUnique();
    }
}
