using AllocationOps.Data;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Access;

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
