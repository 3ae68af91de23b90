using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A link that lets its holder choose a password, once.</summary>
internal sealed class Invitation
{
    public required string Hash { get; init; }

    /// <summary>Null in the link for the first manager, who also chooses a name.</summary>
    public Guid? UserId { get; init; }

    public required string IssuedBy { get; init; }

    public required DateTime ExpiresAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Invitation>
    {
        public void Configure(EntityTypeBuilder<Invitation> builder)
        {
            builder.ToTable("invitations").HasKey(invitation => invitation.Hash);
            builder.HasOne<StaffUser>().WithMany().HasForeignKey(invitation => invitation.UserId).OnDelete(DeleteBehavior.Cascade);
        }
    }
}
