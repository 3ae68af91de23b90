using AllocationOps.Data.Records;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Agencies;

/// <summary>The language that each agency reads today. A merged record has that of the agency that it went into.</summary>
internal sealed class AgencyLanguages
{
    private readonly Merges merges;
    private readonly Dictionary<string, string> codes;

    /// <param name="onlyId">Null to read every agency's.</param>
    public AgencyLanguages(FoodBankDb db, string? onlyId)
    {
        merges = new Merges(db);
        string? wanted = onlyId is null ? null : merges.AgencyOf(onlyId);
        codes = db.Agencies.Where(agency => wanted == null || agency.Id == wanted)
            .Select(agency => new { agency.Id, agency.Language })
            .ToDictionary(agency => agency.Id, agency => agency.Language);
    }

    public Language Of(string id) => Language.Of(codes.GetValueOrDefault(merges.AgencyOf(id)));
}
