using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A pantry or kitchen with its standing figures. Never deleted: one that leaves is made inactive. See also <see cref="Merges"/>.</summary>
internal sealed class Agency : Figures
{
    public required string Id { get; init; }

    public required string Name { get; set; }

    /// <summary>Bare addresses, as a <see cref="Lists"/> text. So are Programs and Excludes.</summary>
    public string Email { get; set; } = "";

    public string Programs { get; set; } = "";

    public string Excludes { get; set; } = "";

    public Weekdays Days { get; set; }

    /// <summary>The code of the language that its papers, mail and page are in.</summary>
    public string Language { get; set; } = "en";

    public bool Active { get; set; } = true;

    public List<AgencyOverride> Overrides { get; } = [];

    /// <summary>"007 (North)", or the name alone where that is its id.</summary>
    public string Title() => Id == Name ? Name : $"{Id} ({Name})";

    internal sealed class Table : IEntityTypeConfiguration<Agency>
    {
        public void Configure(EntityTypeBuilder<Agency> builder) =>
            builder.ToTable("agencies").HasMany(agency => agency.Overrides).WithOne().HasForeignKey(row => row.AgencyId);
    }
}
