using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>An agency's wish for another demand, in the terms that its record uses: people, or pounds each Per. It has at most one.</summary>
internal sealed class DemandRequest
{
    public long Id { get; init; }

    public required string AgencyId { get; init; }

    public Agency Agency { get; init; } = null!;

    public Pounds? Demand { get; init; }

    public double? People { get; init; }

    public required Basis Per { get; init; }

    public required string Reason { get; init; }

    public required DateTime At { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<DemandRequest>
    {
        public void Configure(EntityTypeBuilder<DemandRequest> builder) => builder.ToTable("demand_requests").HasIndex(request => request.AgencyId).IsUnique();
    }
}
