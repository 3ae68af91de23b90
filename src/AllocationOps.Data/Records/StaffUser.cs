using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A viewer may look at everything; only a manager may change anything.</summary>
internal enum Role
{
    Viewer,
    Manager,
}

internal sealed class StaffUser
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string Name { get; set; }

    /// <summary>The name in one case, so that "Pat" and "pat" are one user under any collation.</summary>
    public string NormalizedName { get; set; } = "";

    public required Role Role { get; set; }

    /// <summary>Null until the user has followed an invitation.</summary>
    public string? PasswordHash { get; set; }

    /// <summary>Changes with the password, which ends every sign-in made with the old one.</summary>
    public string SecurityStamp { get; set; } = "";

    public int FailedSignIns { get; set; }

    public DateTime? LockedUntil { get; set; }

    public required DateTime AddedAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<StaffUser>
    {
        public void Configure(EntityTypeBuilder<StaffUser> builder) => builder.ToTable("staff_users").HasIndex(user => user.NormalizedName).IsUnique();
    }
}
