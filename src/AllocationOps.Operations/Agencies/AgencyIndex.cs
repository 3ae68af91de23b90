using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Agencies;

/// <summary>Records by id and by name. The closest spelling wins, so that two which differ only by an apostrophe can each be named.</summary>
internal sealed class AgencyIndex(IReadOnlyCollection<Agency> records)
{
    private readonly Dictionary<string, Agency> byId = records.ToDictionary(agency => agency.Id);
    private readonly ILookup<string, Agency> byLikeId = records.ToLookup(agency => agency.Id, NameComparer.Instance);
    private readonly ILookup<string, Agency> byLikeName = records.ToLookup(agency => agency.Name, NameComparer.Instance);

    public IReadOnlyCollection<Agency> All => records;

    public Agency this[string id] => byId[id];

    /// <summary>Those with the very id, or else with that id in another case.</summary>
    public Agency[] WithId(string id) =>
        byId.TryGetValue(id, out Agency? exact) ? [exact] : [.. byLikeId[id].Where(agency => SameButForCase(agency.Id, id))];

    public Agency[] WithIdLike(string id) => [.. byLikeId[id]];

    public Agency[] Named(string name) => [.. byLikeName[name].Where(agency => SameButForCase(agency.Name, name))];

    public Agency[] NamedLike(string name) => [.. byLikeName[name]];

    /// <summary>The first of the matches, given best first, that holds any record.</summary>
    public static Agency[] Best(params IEnumerable<Agency[]> matches) => matches.FirstOrDefault(found => found.Length > 0) ?? [];

    private static bool SameButForCase(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);
}
