using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A pantry or kitchen with its standing figures. Never deleted: one that leaves is made inactive. See also <see cref="Merges"/>.</summary>
internal sealed class Agency : Figures
{
    public required string Id { get; init; }

    public required string Name { get; set; }

    /// <summary>Bare addresses, as a <see cref="Lists"/> text. So are the five lists below.</summary>
    public string Email { get; set; } = "";

    public string Programs { get; set; } = "";

    public string Excludes { get; set; } = "";

    /// <summary>The categories and products that it wants more of.</summary>
    public string More { get; set; } = "";

    public string Less { get; set; } = "";

    /// <summary>The foods that it last marked itself, on its own page. Staff set every other wish and exclusion.</summary>
    public string OwnWishes { get; set; } = "";

    /// <summary>The days on which it comes every week.</summary>
    public Weekdays Days { get; set; }

    /// <summary>The rest of its calendar, as a <see cref="Lists"/> text: "2nd Tue; every 2 weeks from 2027-01-05".</summary>
    public string OtherDays { get; set; } = "";

    /// <summary>Visits that staff added to its calendar, or moved: "2027-03-01; 2027-03-17 for 2027-03-10". A move also drops a day.</summary>
    public string AddedVisits { get; set; } = "";

    public string DroppedVisits { get; set; } = "";

    /// <summary>When it collects, as it is to be printed.</summary>
    public string Time { get; set; } = "";

    public string County { get; set; } = "";

    public string Address { get; set; } = "";

    public string Contact { get; set; } = "";

    public string Phone { get; set; } = "";

    public string Notes { get; set; } = "";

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
