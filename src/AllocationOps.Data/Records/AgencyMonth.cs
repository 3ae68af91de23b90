using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>One agency's released allocations summed over a month, so that years of nightly runs roll up quickly.</summary>
internal sealed class AgencyMonth
{
    public required string Month { get; init; }

    public required string AgencyId { get; init; }

    public Pounds Demand { get; set; }

    /// <summary>Demand and capacity over the runs in whose metrics it counted, so not while it was closed.</summary>
    public Pounds CountedDemand { get; set; }

    public Pounds CountedCapacity { get; set; }

    public Pounds Pounds { get; set; }

    public Pounds Collected { get; set; }

    /// <summary>How many of the allocations have a receipt.</summary>
    public int Receipted { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<AgencyMonth>
    {
        public void Configure(EntityTypeBuilder<AgencyMonth> builder) =>
            builder.ToTable("agency_months").HasKey(row => new { row.Month, row.AgencyId });
    }
}
