using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Importing;

/// <summary>The agencies, by the ways in which a file may refer to them. Case never matters.</summary>
internal sealed class KnownAgencies(List<Agency> stored)
{
    private readonly Dictionary<string, Agency> byId =
        stored.DistinctBy(agency => agency.Id, StringComparer.OrdinalIgnoreCase).ToDictionary(agency => agency.Id, StringComparer.OrdinalIgnoreCase);
    private readonly ILookup<string, Agency> byName = stored.ToLookup(agency => agency.Name, StringComparer.OrdinalIgnoreCase);
    private readonly ILookup<string, Agency> byNumber = stored.Where(agency => agency.Id.All(char.IsAsciiDigit)).ToLookup(agency => agency.Id.TrimStart('0'));

    /// <summary>Whether none was stored before this import.</summary>
    public bool IsEmpty => stored.Count == 0;

    /// <summary>A new agency is found only by its id.</summary>
    public void Add(Agency agency) => byId[agency.Id] = agency;

    public Agency? WithId(string id) => byId.GetValueOrDefault(id);

    public IEnumerable<Agency> Named(string name) => byName[name];

    /// <summary>Excel turns 007 into 7 when it opens a CSV.</summary>
    public IEnumerable<Agency> WithIdButForZeros(string id) => byNumber[id.TrimStart('0')];
}
