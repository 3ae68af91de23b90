using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>The part of an <see cref="AllocationLine"/> that leaves at one visit. An agency with no calendar has none.</summary>
internal sealed class VisitLine
{
    public required long RunId { get; init; }

    public required string AgencyId { get; init; }

    public required long LotId { get; init; }

    public required DateOnly Visit { get; init; }

    public required Pounds Pounds { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<VisitLine>
    {
        public void Configure(EntityTypeBuilder<VisitLine> builder)
        {
            builder.ToTable("visit_lines").HasKey(line => new { line.RunId, line.AgencyId, line.LotId, line.Visit });
            builder.HasOne<AllocationLine>().WithMany()
                .HasForeignKey(line => new { line.RunId, line.AgencyId, line.LotId }).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
