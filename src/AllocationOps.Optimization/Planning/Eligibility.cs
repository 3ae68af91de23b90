using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal static class Eligibility
{
    public static bool IsInProgramOf(this PlanAgency agency, PlanLot lot) =>
        lot.Program == "" || agency.Programs.Contains(lot.Program, StringComparer.OrdinalIgnoreCase);

    public static bool TakesCategoryOf(this PlanAgency agency, PlanLot lot) =>
        !agency.Excludes.Contains(lot.Category, StringComparer.OrdinalIgnoreCase);

    public static bool MayHave(this PlanAgency agency, PlanLot lot) => agency.IsInProgramOf(lot) && agency.TakesCategoryOf(lot);

    /// <summary>Null when the storage has no limit of its own.</summary>
    public static Pounds? LimitOf(this PlanAgency agency, Storage storage) => storage switch
    {
        Storage.Refrigerated => agency.Refrigerated,
        Storage.Frozen => agency.Frozen,
        _ => null,
    };
}
