using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Agencies;

/// <summary>Agencies for staff to look through. Merged records are left out.</summary>
internal static class AgencyLists
{
    public static List<Agency> WithOverrides(FoodBankDb db) => [.. Merges.Unmerged(db).Include(agency => agency.Overrides)];

    /// <summary>By name.</summary>
    public static List<Agency> OtherThan(FoodBankDb db, string id) => AgencyLookup.AllByName(db).FindAll(agency => agency.Id != id);
}
