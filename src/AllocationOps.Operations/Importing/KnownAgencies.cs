using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Importing;

/// <summary>Matches the rows of one file to the stored records, merged ones included, and to the agencies that the file adds.</summary>
internal sealed class KnownAgencies(List<Agency> stored, Merges merges, List<AgencyRow> rows)
{
    private readonly AgencyIndex index = new(stored);
    private readonly HashSet<string> keys = new(rows.Select(row => row.Key), StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Agency> addedById = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Agency> addedByLikeId = new(NameComparer.Instance);
    private readonly ILookup<string, Agency> byNumber =
        stored.Where(agency => agency.Id.All(char.IsAsciiDigit)).ToLookup(agency => agency.Id.TrimStart('0'));

    /// <summary>Whether none was stored before this import.</summary>
    public bool IsEmpty => stored.Count == 0;

    /// <summary>A new agency is found only by its id.</summary>
    public void Add(Agency agency)
    {
        addedById[agency.Id] = agency;
        addedByLikeId.TryAdd(agency.Id, agency);
    }

    /// <summary>The record itself, unless it was merged into another.</summary>
    public Agency AgencyOf(Agency record) => merges.IsMerged(record.Id) ? index[merges.AgencyOf(record.Id)] : record;

    /// <summary>One record for each agency that the row may mean.</summary>
    public Agency[] Matches(AgencyRow row)
    {
        if ((addedById.GetValueOrDefault(row.Key) ?? index.WithId(row.Key).FirstOrDefault()) is Agency agency)
        {
            return [agency];
        }

        // A second copy of an agency would get a second share, so a row that has lost its id, or its id's zeros, is matched by name.
        Agency[] records = row.GivenId.Length == 0 ? ByName(row) : ByLikeId(row);
        return [.. records.OrderBy(record => merges.IsMerged(record.Id)).DistinctBy(AgencyOf)];
    }

    private Agency[] ByName(AgencyRow row)
    {
        Agency[] WithoutARow(Agency[] records) => row.FirstDay is null ? Array.FindAll(records, HasNoRow) : records;

        return AgencyIndex.Best(
            WithoutARow(index.Named(row.GivenName)),
            index.WithIdLike(row.GivenName),
            WithoutARow(index.NamedLike(row.GivenName)),
            addedByLikeId.TryGetValue(row.GivenName, out Agency? added) ? [added] : []);
    }

    private Agency[] ByLikeId(AgencyRow row)
    {
        // Excel turns 007 into 7 when it opens a CSV.
        IEnumerable<Agency> butForZeros = byNumber[row.GivenId.TrimStart('0')]
            .Where(other => row.GivenName.Length == 0 || NameComparer.Instance.Equals(other.Name, row.GivenName));
        return [.. index.WithIdLike(row.GivenId).Union(butForZeros).Where(HasNoRow)];
    }

    private bool HasNoRow(Agency record) => !keys.Contains(record.Id);
}
