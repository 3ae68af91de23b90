using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>One agency that has or may have recalled food, and its answer.</summary>
internal sealed class RecallNotice
{
    public required long RecallId { get; init; }

    public required string AgencyId { get; init; }

    /// <summary>Null until it answers.</summary>
    public Pounds? StillHas { get; set; }

    public string Note { get; set; } = "";

    public DateTime? AnsweredAt { get; set; }

    /// <summary>Who entered the answer for it. Empty if it answered on its own page.</summary>
    public string EnteredBy { get; set; } = "";

    internal sealed class Table : IEntityTypeConfiguration<RecallNotice>
    {
        public void Configure(EntityTypeBuilder<RecallNotice> builder)
        {
            builder.ToTable("recall_notices").HasKey(notice => new { notice.RecallId, notice.AgencyId });
            builder.HasOne<Recall>().WithMany().HasForeignKey(notice => notice.RecallId).OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Agency>().WithMany().HasForeignKey(notice => notice.AgencyId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
