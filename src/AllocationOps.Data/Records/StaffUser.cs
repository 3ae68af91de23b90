using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace AllocationOps.Data.Records;

/// <summary>A viewer may look at everything; only a manager may change anything.</summary>
internal enum Role
{
    Viewer,
    Manager,
}

/// <summary>
/// A user as ASP.NET Core Identity keeps one. The password hash is null until the user has followed an invitation.
/// The security stamp changes with the password, which ends every sign-in made with the old one.
/// </summary>
internal sealed class StaffUser : IdentityUser<Guid>
{
    public string Name => UserName ?? "";

    public required Role Role { get; set; }

    public required DateTime AddedAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<StaffUser>
    {
        public void Configure(EntityTypeBuilder<StaffUser> builder)
        {
            builder.ToTable("staff_users").HasIndex(user => user.NormalizedUserName).IsUnique();
            builder.Property(user => user.UserName).HasColumnName("name").IsRequired();
            builder.Property(user => user.NormalizedUserName).HasColumnName("normalized_name").IsRequired();
            builder.Property(user => user.SecurityStamp).IsRequired();
            builder.Property(user => user.ConcurrencyStamp).IsConcurrencyToken();
            builder.Property(user => user.AccessFailedCount).HasColumnName("failed_sign_ins");

            // Stored in UTC like every other instant, because SQLite cannot compare or order a DateTimeOffset.
            builder.Property(user => user.LockoutEnd).HasColumnName("locked_until").HasConversion<UtcOffsetColumn>();

            // Staff have a name and a password, and nothing else to sign in with.
            builder.Ignore(user => user.Email).Ignore(user => user.NormalizedEmail).Ignore(user => user.EmailConfirmed);
            builder.Ignore(user => user.PhoneNumber).Ignore(user => user.PhoneNumberConfirmed);
            builder.Ignore(user => user.TwoFactorEnabled);
        }
    }

    private sealed class UtcOffsetColumn() : ValueConverter<DateTimeOffset, DateTime>(
        instant => instant.UtcDateTime, stored => new DateTimeOffset(stored.Ticks, TimeSpan.Zero));
}
