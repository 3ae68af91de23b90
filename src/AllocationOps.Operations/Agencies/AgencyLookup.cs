using AllocationOps.Operations.Database;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Agencies;

/// <summary>Finds the agency that staff mean: by its id, or else by an id in another case or a name that only it has.</summary>
internal sealed class AgencyLookup
{
    private readonly Dictionary<string, Agency> byId;
    private readonly ILookup<string, Agency> byIdInAnyCase;
    private readonly ILookup<string, Agency> byName;

    public AgencyLookup(FoodBankDb db)
    {
        byId = db.Agencies.AsNoTracking().ToDictionary(agency => agency.Id);
        byIdInAnyCase = byId.Values.ToLookup(agency => agency.Id, StringComparer.OrdinalIgnoreCase);
        byName = byId.Values.ToLookup(agency => agency.Name, StringComparer.OrdinalIgnoreCase);
    }

    public static Agency Get(FoodBankDb db, string text)
    {
        if (db.Agencies.AsNoTracking().FirstOrDefault(agency => agency.Id == text) is Agency exact)
        {
            return exact;
        }

        var lookup = new AgencyLookup(db);
        return lookup.Find(text) ?? throw new InputException(lookup.WhyNotFound(text));
    }

    public Agency? Find(string text) => Matches(text.Trim()) is [Agency only] ? only : null;

    public string WhyNotFound(string text) => Matches(text.Trim()) is [_, _, ..] several
        ? $"\"{text}\" could be any of the agencies {Words.Series([.. several.Select(agency => agency.Id).Order(StringComparer.Ordinal)])}. Give its id."
        : Spelling.Nearest(text, byName.Select(group => group.Key)) is string near
            ? $"There is no agency \"{text}\". Did you mean {near} (id {byName[near].First().Id})?"
            : $"There is no agency \"{text}\". \"allocops export agencies\" lists the ids.";

    private Agency[] Matches(string text) =>
        byId.TryGetValue(text, out Agency? agency) ? [agency] : [.. byIdInAnyCase.Contains(text) ? byIdInAnyCase[text] : byName[text]];
}
