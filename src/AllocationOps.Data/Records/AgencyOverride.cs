using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>
/// Figures that replace an agency's standing ones on some days. A figure that it leaves out stays as it stands.
/// Where overrides overlap, a closure with an end date wins, then the one that starts later, then the shorter.
/// </summary>
internal sealed class AgencyOverride : Figures
{
    public long Id { get; init; }

    public required string AgencyId { get; init; }

    public required DateOnly From { get; set; }

    /// <summary>Its last day, or null for "until further notice".</summary>
    public DateOnly? To { get; set; }

    /// <summary>Set where the agency gave these figures on its own page. Imports and exports leave such a row out.</summary>
    public DateTime? ReportedAt { get; init; }

    /// <summary>The standing limits when it was reported, by which a run can tell that staff have changed them since.</summary>
    public string? ReportedOver { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<AgencyOverride>
    {
        public void Configure(EntityTypeBuilder<AgencyOverride> builder) => builder.ToTable("agency_overrides");
    }
}
