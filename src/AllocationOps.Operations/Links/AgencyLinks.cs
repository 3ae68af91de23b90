using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Links;

internal sealed record AgencyLink(string Agency, string Name, string Path, string? Url, DateTime ExpiresAt);

/// <summary>
/// The key to an agency's page: its id and an expiry time, signed. The signature covers a secret of the food bank's and
/// one of the agency's, so replacing either revokes links without any having been stored. A language other than English
/// comes first in the key, so that a dead link can say so in it without telling a stranger what is on record.
/// </summary>
internal static class AgencyLinks
{
    private const string BankSecret = "link-secret";
    private const int SignatureBytes = 16;

    /// <summary>The address for a mail, or null if agencies cannot reach the server.</summary>
    public static string? ForMail(Installation bank, string agencyId)
    {
        if (bank.Settings.Web.PublicUrl.Length == 0)
        {
            return null;
        }

        string secrets = bank.Store.Read(db => SecretsOf(db, agencyId)) ?? bank.Store.Write(db => EnsureSecrets(db, agencyId));
        Language language = bank.Store.Read(db => new AgencyLanguages(db, agencyId).Of(agencyId));
        return bank.Settings.Web.Public(PathFor(secrets, agencyId, language, Expiry(bank)));
    }

    /// <summary>For staff to hand to an agency that has no mail address, or has lost its mail.</summary>
    public static AgencyLink Make(Installation bank, string agency, string actor)
    {
        Agency found = bank.Store.Read(db => AgencyLookup.Get(db, agency));
        return !found.Active ? throw new InputException($"{found.Name} is not active, so its page is closed. Make it active first.") : bank.Store.Write(db =>
        {
            AuditLog.Record(bank, db, actor, $"Made a link to the page of {found.Name}.");
            DateTime expiry = Expiry(bank);
            string path = PathFor(EnsureSecrets(db, found.Id), found.Id, Language.Of(found.Language), expiry);
            return new AgencyLink(found.Id, found.Name, path, bank.Settings.Web.Public(path), expiry);
        });
    }

    /// <summary>Ends every link that the agency has been given. Later ones work.</summary>
    public static Agency Revoke(Installation bank, string agency, string actor)
    {
        Agency found = bank.Store.Read(db => AgencyLookup.Get(db, agency));
        bank.Store.Write(db =>
        {
            foreach (string id in new Merges(db).RecordsOf(found.Id))
            {
                db.Remember(AgencySecret(id), Secrets.New());
            }

            AuditLog.Record(bank, db, actor, $"Revoked the links of {found.Name}.");
        });
        return found;
    }

    public static void RevokeAll(Installation bank, string actor) => bank.Store.Write(db =>
    {
        db.Remember(BankSecret, Secrets.New());
        AuditLog.Record(bank, db, actor, "Revoked the links of every agency.");
    });

    /// <summary>The agency with its overrides, or null if the key is forged, too old or revoked, or the agency is not active.</summary>
    /// <param name="inactiveToo">Only for a page that shows nothing but the agency's recalls.</param>
    public static Agency? Open(Installation bank, FoodBankDb db, string key, bool inactiveToo = false) =>
        Verify(db, key) is (string id, long expiry) && expiry > bank.Time.GetUtcNow().ToUnixTimeSeconds()
            ? db.Agencies.Include(agency => agency.Overrides).SingleOrDefault(agency => agency.Id == id && (agency.Active || inactiveToo))
            : null;

    public static Agency? Open(Installation bank, string key, bool inactiveToo = false) =>
        bank.Store.Read(db => Open(bank, db, key, inactiveToo));

    /// <summary>The agency's language if the key is genuine, however old. Otherwise the one that the key names.</summary>
    public static Language LanguageOf(Installation bank, string key) => bank.Store.Read(db =>
        Verify(db, key) is (string id, _) ? new AgencyLanguages(db, id).Of(id) : LanguageIn(key));

    public static Language LanguageIn(string key) =>
        Language.All.FirstOrDefault(language => key.StartsWith(language.Code + ".", StringComparison.Ordinal)) ?? Language.English;

    /// <summary>Who the audit log names.</summary>
    public static string Actor(this Agency agency) => $"{agency.Name} (agency's page)";

    private static DateTime Expiry(Installation bank) => bank.UtcNow.AddDays(bank.Settings.Web.LinkDays);

    /// <summary>The agency's id and the expiry time in Unix seconds, or null if the key is forged or revoked.</summary>
    private static (string Id, long Expiry)? Verify(FoodBankDb db, string key)
    {
        if (key.Split('.') is not [.., string who, string until, _] || !Base64Url.IsValid(who)
            || !long.TryParse(until, NumberStyles.None, CultureInfo.InvariantCulture, out long expiry))
        {
            return null;
        }

        // PostgreSQL refuses a NUL in text.
        string id = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(who));
        if (id.Contains('\0') || SecretsOf(db, id) is not string secrets)
        {
            return null;
        }

        string genuine = Signed(secrets, key[..key.LastIndexOf('.')]);
        bool matches = CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(genuine));
        return matches ? (new Merges(db).AgencyOf(id), expiry) : null;
    }

    private static string PathFor(string secrets, string agencyId, Language language, DateTime expiry)
    {
        string claim = $"{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(agencyId))}.{new DateTimeOffset(expiry).ToUnixTimeSeconds()}";
        return $"/link/{Signed(secrets, language == Language.English ? claim : $"{language.Code}.{claim}")}";
    }

    /// <summary>It ends in a letter or digit, because mail programs drop closing punctuation from an address.</summary>
    private static string Signed(string secrets, string claim)
    {
        byte[] signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secrets), Encoding.UTF8.GetBytes(claim));
        return $"{claim}.{Convert.ToHexStringLower(signature, 0, SignatureBytes)}";
    }

    private static string AgencySecret(string agencyId) => $"{BankSecret}:{agencyId}";

    private static string? SecretsOf(FoodBankDb db, string agencyId) => db.Recall(BankSecret) is string secret ? secret + db.Recall(AgencySecret(agencyId)) : null;

    private static string EnsureSecrets(FoodBankDb db, string agencyId)
    {
        db.Remember(BankSecret, db.Recall(BankSecret) ?? Secrets.New());
        return SecretsOf(db, agencyId)!;
    }
}
