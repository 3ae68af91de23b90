using System.Text;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>Warns where an import leaves what may be one agency on file twice, and so with two shares.</summary>
/// <param name="rows">The row of each agency that the file has.</param>
internal sealed class DuplicateAgencies(Table table, Findings findings, IReadOnlyDictionary<Agency, int> rows)
{
    /// <summary>Two agencies may well share a name or an address, so only a stored one that the file lacks is suspect.</summary>
    public void WarnOfNew(List<Agency> added, List<Agency> stored)
    {
        List<Agency> absent = stored.FindAll(agency => agency.Active && !rows.ContainsKey(agency));
        ILookup<string, Agency> byName = absent.ToLookup(agency => Letters(agency.Name), StringComparer.OrdinalIgnoreCase);
        ILookup<string, Agency> byAddress = absent
            .SelectMany(agency => Lists.Split(agency.Email), (agency, address) => (Agency: agency, Address: address))
            .ToLookup(use => use.Address, use => use.Agency, StringComparer.OrdinalIgnoreCase);
        foreach (Agency agency in added.Where(agency => agency.Active))
        {
            if (byName[Letters(agency.Name)].FirstOrDefault() is Agency namesake)
            {
                string how = NameComparer.Instance.Equals(namesake.Name, agency.Name) ? "the same" : "nearly the same";
                Warn("a new agency has a stored one's name", namesake, agency,
                    $"{agency.Id} is new, but the stored agency {namesake.Id} has {how} name.");
            }
            else if (Array.Find(Lists.Split(agency.Email), byAddress.Contains) is string address)
            {
                Agency former = byAddress[address].First();
                Warn("a new agency has a stored one's address", former, agency,
                    $"{agency.Title()} is new, but the stored agency {former.Title()} has the same address, {address}, " +
                    "so it may have been renamed.");
            }
        }
    }

    /// <summary>Ids that differ only in how they were typed, such as two that were made from one name.</summary>
    public void WarnOfTwins(IEnumerable<Agency> all)
    {
        foreach (IGrouping<string, Agency> twins in all.Where(agency => agency.Active).GroupBy(agency => agency.Id, NameComparer.Instance))
        {
            if (twins.LastOrDefault(rows.ContainsKey) is Agency listed && twins.FirstOrDefault(other => other != listed) is Agency twin)
            {
                Warn("an agency is on file twice", twin, listed, $"{listed.Id} and {twin.Id} differ only in how they were typed.");
            }
        }
    }

    public void WarnOfRenamed(List<Agency> renamed, List<Agency> stored)
    {
        ILookup<string, Agency> byName = stored.Where(agency => agency.Active).ToLookup(agency => agency.Name, NameComparer.Instance);
        foreach (Agency agency in renamed.Where(agency => agency.Active))
        {
            if (byName[agency.Name].FirstOrDefault(other => other != agency) is Agency namesake)
            {
                Warn("an agency took another's name", namesake, agency, $"{agency.Id} now has the same name as {namesake.Id}.");
            }
        }
    }

    /// <summary>Without accents, spaces and punctuation, so that "St Marys" is close to "St. Mary's".</summary>
    private static string Letters(string name)
    {
        string letters = string.Concat(name.Normalize(NormalizationForm.FormKD).Where(char.IsLetterOrDigit));
        return letters.Length > 0 ? letters : name;
    }

    private void Warn(string kind, Agency other, Agency listed, string why) => findings.Warn(
        kind, rows[listed], table.ColumnOf(AgencyFields.Id) ?? table.ColumnOf(AgencyFields.Name),
        $"{why} Both get a share. {new ImportRemedy.MergeAgencies(other.Id, listed.Id)}");
}
