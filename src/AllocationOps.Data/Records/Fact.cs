using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A single value that the installation remembers, such as its opening date.</summary>
internal sealed class Fact
{
    public required string Key { get; init; }

    public required string Value { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<Fact>
    {
        public void Configure(EntityTypeBuilder<Fact> builder) => builder.ToTable("facts").HasKey(fact => fact.Key);
    }
}

internal static class Facts
{
    public static string? Recall(this FoodBankDb db, string key) => db.Set<Fact>().Find(key)?.Value;

    /// <summary>A null value forgets the fact.</summary>
    public static void Remember(this FoodBankDb db, string key, string? value)
    {
        switch (db.Set<Fact>().Find(key), value)
        {
            case (null, not null):
                db.Add(new Fact { Key = key, Value = value });
                break;
            case (Fact fact, not null):
                fact.Value = value;
                break;
            case (Fact fact, null):
                db.Remove(fact);
                db.SaveChanges();
                break;
        }
    }
}
