using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Agencies;

/// <summary>Finds the agency that staff mean: by its id, or else by a name that only it has, however either was typed.</summary>
internal sealed class AgencyLookup(FoodBankDb db)
{
    private readonly AgencyIndex index = new([.. db.Agencies.AsNoTracking()]);

    public Merges Merges { get; } = new(db);

    /// <summary>A merged record stands for the agency that it was merged into.</summary>
    public static Agency Get(FoodBankDb db, string text)
    {
        if (db.Agencies.AsNoTracking().FirstOrDefault(agency => agency.Id == text) is Agency exact && !new Merges(db).IsMerged(text))
        {
            return exact;
        }

        var lookup = new AgencyLookup(db);
        return lookup.AgencyOf(lookup.GetRecord(text));
    }

    /// <summary>The very record that is named, which may have been merged into another.</summary>
    public Agency GetRecord(string text) => RecordsOf(text).FirstOrDefault() ?? throw new InputException(WhyNotFound(text));

    /// <summary>All records of the agency, the one that is named first. Empty unless the text names exactly one agency.</summary>
    public Agency[] RecordsOf(string text) => Matches(text) is [Agency only] ? [.. Merges.RecordsOf(only.Id).Select(id => index[id])] : [];

    /// <summary>Every agency, without the records that were merged into others.</summary>
    public static List<Agency> AllByName(FoodBankDb db) =>
        [.. Merges.Unmerged(db).AsEnumerable().OrderBy(agency => agency.Name, StringComparer.InvariantCultureIgnoreCase)];

    public Agency AgencyOf(Agency record) => index[Merges.AgencyOf(record.Id)];

    public Message WhyNotFound(string text)
    {
        string[] ids = [.. Matches(text).Select(record => Merges.AgencyOf(record.Id)).Order(StringComparer.Ordinal)];
        if (ids.Length > 1)
        {
            return $"\"{text}\" could be any of the agencies {Words.Series(ids)}. Give its id.";
        }

        if (Spelling.Nearest(text, index.All.Select(agency => agency.Name)) is string near)
        {
            return $"There is no agency \"{text}\". Did you mean {near} (id {Merges.AgencyOf(index.Named(near)[0].Id)})?";
        }

        return $"There is no agency \"{text}\". {new RunRemedy.FindAgency()}";
    }

    /// <summary>One record for each agency that the text may mean.</summary>
    private Agency[] Matches(string text)
    {
        Agency[] records = AgencyIndex.Best(
            index.WithId(text), index.WithId(text.Trim()), index.Named(text.Trim()), index.WithIdLike(text), index.NamedLike(text));
        return [.. records.OrderBy(record => Merges.IsMerged(record.Id)).DistinctBy(record => Merges.AgencyOf(record.Id))];
    }
}
