using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>The pounds of one lot that go to one agency.</summary>
internal sealed class AllocationLine
{
    public required long RunId { get; init; }

    public required string AgencyId { get; init; }

    public required long LotId { get; init; }

    public required Pounds Pounds { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<AllocationLine>
    {
        public void Configure(EntityTypeBuilder<AllocationLine> builder)
        {
            builder.ToTable("allocation_lines").HasKey(line => new { line.RunId, line.AgencyId, line.LotId });
            builder.HasOne<Allocation>().WithMany().HasForeignKey(line => new { line.RunId, line.AgencyId }).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
