using AllocationOps.Operations.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Access;

/// <summary>The API's answer to a write that came with an idempotency key, kept so that a retry gets it again and changes nothing. A console form keeps only its key.</summary>
internal sealed class KeptAnswer
{
    /// <summary>A hash of the caller and its key.</summary>
    public required string Key { get; init; }

    public required string RequestHash { get; init; }

    public required DateTime At { get; init; }

    /// <summary>Null while the work is under way, or if the server stopped during it.</summary>
    public int? Status { get; set; }

    public string? Location { get; set; }

    public byte[] Body { get; set; } = [];

    internal sealed class Table : IEntityTypeConfiguration<KeptAnswer>
    {
        public void Configure(EntityTypeBuilder<KeptAnswer> builder) => builder.ToTable("kept_answers").HasKey(answer => answer.Key);
    }
}

internal static class KeptAnswers
{
    public const int Hours = 24;

    /// <summary>Null if the key is new, and now the caller's to <see cref="Keep"/> or <see cref="Forget"/>.</summary>
    public static KeptAnswer? Claim(Installation bank, string key, string requestHash) => bank.Store.Write(db =>
    {
        DateTime oldest = bank.UtcNow.AddHours(-Hours);
        db.Set<KeptAnswer>().Where(answer => answer.At < oldest).ExecuteDelete();
        KeptAnswer? earlier = db.Set<KeptAnswer>().Find(key);
        if (earlier is null)
        {
            db.Add(new KeptAnswer { Key = key, RequestHash = requestHash, At = bank.UtcNow });
        }

        return earlier;
    });

    public static void Keep(Installation bank, string key, int status, string? location, byte[] body) => bank.Store.Write(db => With(db, key)
        .ExecuteUpdate(set => set.SetProperty(answer => answer.Status, status).SetProperty(answer => answer.Location, location).SetProperty(answer => answer.Body, body)));

    public static void Forget(Installation bank, string key) => bank.Store.Write(db => With(db, key).ExecuteDelete());

    private static IQueryable<KeptAnswer> With(FoodBankDb db, string key) => db.Set<KeptAnswer>().Where(answer => answer.Key == key);
}
