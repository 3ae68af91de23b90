using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Agencies;

/// <summary>
/// Which records have been merged into which agency. A merged record stays, inactive, because runs and receipts refer to
/// it and never change. Whatever reads an agency's past reads that of all its records.
/// </summary>
internal sealed class Merges
{
    /// <summary>Starts the key of a <see cref="Fact"/> that ends with the merged id. The SQL views read these too.</summary>
    private const string KeyPrefix = "merged-into:";

    private readonly Dictionary<string, string> into;
    private readonly ILookup<string, string> mergedInto;

    public Merges(FoodBankDb db)
    {
        into = db.Set<Fact>().Where(fact => fact.Key.StartsWith(KeyPrefix)).Select(fact => new { fact.Key, fact.Value })
            .ToDictionary(fact => fact.Key[KeyPrefix.Length..], fact => fact.Value);
        mergedInto = into.Keys.Order(StringComparer.Ordinal).ToLookup(id => into[id]);
    }

    public bool IsEmpty => into.Count == 0;

    /// <summary>Records that were merged into the first earlier move with it, so that there is never a chain to follow.</summary>
    public static void Record(FoodBankDb db, string fromId, string intoId)
    {
        foreach (string id in new Merges(db).RecordsOf(fromId))
        {
            db.Remember(KeyPrefix + id, intoId);
        }
    }

    /// <summary>All but the merged records.</summary>
    public static IQueryable<Agency> Unmerged(FoodBankDb db) =>
        db.Agencies.Where(agency => !db.Set<Fact>().Any(fact => fact.Key == KeyPrefix + agency.Id));

    /// <summary>By id, where each record's mail goes: to the addresses of its agency. By default only of active agencies.</summary>
    public Dictionary<string, string> AddressesOf(FoodBankDb db, IReadOnlyCollection<string> ids, bool inactiveToo = false)
    {
        List<string> agencyIds = [.. ids.Select(AgencyOf)];
        Dictionary<string, string> onFile = db.Agencies.Where(agency => (agency.Active || inactiveToo) && agencyIds.Contains(agency.Id))
            .Select(agency => new { agency.Id, agency.Email }).ToDictionary(agency => agency.Id, agency => agency.Email);
        return ids.Distinct().Where(id => onFile.ContainsKey(AgencyOf(id))).ToDictionary(id => id, id => onFile[AgencyOf(id)]);
    }

    public bool IsMerged(string id) => into.ContainsKey(id);

    /// <summary>The id of the agency that a record belongs to: its own, unless it was merged.</summary>
    public string AgencyOf(string id) => into.GetValueOrDefault(id, id);

    /// <summary>The ids of all records of the same agency, the one given first.</summary>
    public string[] RecordsOf(string id) => [.. new[] { id, AgencyOf(id) }.Union(mergedInto[AgencyOf(id)])];
}
