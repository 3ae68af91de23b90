using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Agencies;

/// <summary>A pantry or kitchen with its standing figures. Never deleted: one that leaves is made inactive.</summary>
internal sealed class Agency : Figures
{
    public required string Id { get; init; }

    public required string Name { get; set; }

    /// <summary>Bare addresses, as a <see cref="Lists"/> text. So are Programs and Excludes.</summary>
    public string Email { get; set; } = "";

    public string Programs { get; set; } = "";

    public string Excludes { get; set; } = "";

    public Weekdays Days { get; set; }

    public bool Active { get; set; } = true;

    public List<AgencyOverride> Overrides { get; } = [];

    internal sealed class Table : IEntityTypeConfiguration<Agency>
    {
        public void Configure(EntityTypeBuilder<Agency> builder) =>
            builder.ToTable("agencies").HasMany(agency => agency.Overrides).WithOne().HasForeignKey(row => row.AgencyId);
    }
}
