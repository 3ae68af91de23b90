using AllocationOps.Data;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Access;

internal static class IdempotencyRecords
{
    public const int Hours = 24;

    /// <summary>Null if the key is new. The caller must then <see cref="Keep"/> or <see cref="Forget"/> it.</summary>
    public static IdempotencyRecord? Claim(Installation bank, string key, string requestHash) => bank.Store.Write(db =>
    {
        DateTime oldest = bank.UtcNow.AddHours(-Hours);
        db.Set<IdempotencyRecord>().Where(record => record.At < oldest).ExecuteDelete();
        IdempotencyRecord? earlier = db.Set<IdempotencyRecord>().Find(key);
        if (earlier is null)
        {
            db.Add(new IdempotencyRecord { Key = key, RequestHash = requestHash, At = bank.UtcNow });
        }

        return earlier;
    });

    public static void Keep(Installation bank, string key, int status, string? location, byte[] body) =>
        bank.Store.Write(db => With(db, key).ExecuteUpdate(set => set
            .SetProperty(record => record.Status, status)
            .SetProperty(record => record.Location, location)
            .SetProperty(record => record.Body, body)));

    public static void Forget(Installation bank, string key) => bank.Store.Write(db => With(db, key).ExecuteDelete());

    private static IQueryable<IdempotencyRecord> With(FoodBankDb db, string key) =>
        db.Set<IdempotencyRecord>().Where(record => record.Key == key);
}
