using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A program's key to the HTTP API. It belongs to the food bank, not to whoever made it.</summary>
internal sealed class ApiToken
{
    public required string Hash { get; init; }

    public required string Name { get; init; }

    public required Role Role { get; init; }

    public required string AddedBy { get; init; }

    public required DateTime AddedAt { get; init; }

    public DateTime? ExpiresAt { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<ApiToken>
    {
        public void Configure(EntityTypeBuilder<ApiToken> builder) => builder.ToTable("api_tokens").HasKey(token => token.Hash);
    }
}
