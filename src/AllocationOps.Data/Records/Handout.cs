using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Food of one lot that an agency took on top of the plan. The ledger has it as allocated, but to no period.</summary>
internal sealed class Handout
{
    public long Id { get; init; }

    public required string AgencyId { get; init; }

    public required long LotId { get; init; }

    /// <summary>The day on which it left.</summary>
    public required DateOnly Date { get; init; }

    public required Pounds Pounds { get; init; }

    /// <summary>The period in whose history it counts. Its days and month are repeated for the SQL views.</summary>
    public required Period Period { get; init; }

    public required DateOnly FirstDay { get; init; }

    public required DateOnly LastDay { get; init; }

    public required string Month { get; init; }

    /// <summary>The newest run when it was recorded, or 0. Later runs were not offered this food.</summary>
    public required long LastRunId { get; init; }

    public string Note { get; init; } = "";

    public required DateTime RecordedAt { get; init; }

    public required string RecordedBy { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Handout>
    {
        public void Configure(EntityTypeBuilder<Handout> builder)
        {
            builder.ToTable("handouts");
            builder.HasOne<Agency>().WithMany().HasForeignKey(row => row.AgencyId).OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Lot>().WithMany().HasForeignKey(row => row.LotId).OnDelete(DeleteBehavior.Restrict);
            builder.HasIndex(row => row.Date);
        }
    }
}
