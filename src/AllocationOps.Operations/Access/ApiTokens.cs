using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Access;

internal sealed record TokenRow(string Name, Role Role, string AddedBy, DateTime AddedAt, DateTime? ExpiresAt);

internal sealed record NewToken(string Name, Role Role, DateTime? ExpiresAt, string Token);

internal static class ApiTokens
{
    public const int MaxDays = 3650;

    /// <summary>Lets a scanner for leaked secrets recognise one.</summary>
    private const string Prefix = "allocops_";

    public static IReadOnlyList<TokenRow> List(FoodBankDb db) =>
        [.. db.Set<ApiToken>().AsEnumerable().OrderBy(token => token.Name, StringComparer.OrdinalIgnoreCase).Select(Row)];

    public static NewToken Add(Installation bank, string? name, Role role, int? days, string actor)
    {
        string clean = AccessNames.Checked(name);
        if (days is < 1 or > MaxDays)
        {
            throw new InputException($"A token cannot last {days} days. Give 1 to {MaxDays}, or nothing for one that lasts until it is revoked.");
        }

        var made = new NewToken(clean, role, days is int count ? bank.UtcNow.AddDays(count) : null, Prefix + Secrets.New());
        bank.Store.Write(db =>
        {
            if (Named(db, clean) is not null)
            {
                throw new InputException($"There is a token named \"{clean}\" already. Revoke it first, or choose another name.");
            }

            db.Add(new ApiToken { Hash = Secrets.Hash(made.Token), Name = clean, Role = role, AddedBy = actor, AddedAt = bank.UtcNow, ExpiresAt = made.ExpiresAt });
            AuditLog.Record(bank, db, actor, $"Made the API token {clean}, with a {role.Name()}'s rights.");
        });
        return made;
    }

    public static TokenRow Revoke(Installation bank, string? name, string actor)
    {
        ApiToken token = bank.Store.Read(db => Named(db, name?.Trim()))
            ?? throw new InputException($"There is no token \"{name}\". {new AccessRemedy.ListTokens()}");
        bank.Store.Write(db =>
        {
            db.Set<ApiToken>().Where(row => row.Hash == token.Hash).ExecuteDelete();
            AuditLog.Record(bank, db, actor, $"Revoked the API token {token.Name}.");
        });
        return Row(token);
    }

    /// <summary>A sentence to follow a user's removal, or nothing: they may have kept a copy of a token that they made.</summary>
    public static string LeftBy(FoodBankDb db, string user) => List(db).Where(token => token.AddedBy == user).Select(token => token.Name).ToList() is [_, ..] names
        ? $" The API tokens that they made still work: {Words.Series(names)}. Revoke any that they may have kept."
        : "";

    public static ApiToken? Check(Installation bank, string secret) =>
        bank.Store.Read(db => db.Set<ApiToken>().Find(Secrets.Hash(secret))) is ApiToken token && !(token.ExpiresAt <= bank.UtcNow) ? token : null;

    private static ApiToken? Named(FoodBankDb db, string? name) =>
        db.Set<ApiToken>().AsEnumerable().FirstOrDefault(token => token.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static TokenRow Row(ApiToken token) => new(token.Name, token.Role, token.AddedBy, token.AddedAt, token.ExpiresAt);
}
