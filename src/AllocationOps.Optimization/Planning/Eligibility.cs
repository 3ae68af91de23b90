using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal static class Eligibility
{
    public static bool IsInProgram(IEnumerable<string> programs, string program) => program == "" || programs.Contains(program, StringComparer.OrdinalIgnoreCase);

    public static bool TakesCategory(IEnumerable<string> excludes, string category) => !excludes.Contains(category, StringComparer.OrdinalIgnoreCase);

    public static bool IsInProgramOf(this PlanAgency agency, PlanLot lot) => IsInProgram(agency.Programs, lot.Program);

    public static bool TakesCategoryOf(this PlanAgency agency, PlanLot lot) => TakesCategory(agency.Excludes, lot.Category);

    public static bool MayHave(this PlanAgency agency, PlanLot lot) => agency.IsInProgramOf(lot) && agency.TakesCategoryOf(lot);

    /// <summary>Null when the storage has no limit of its own.</summary>
    public static Pounds? LimitOf(this PlanAgency agency, Storage storage) => storage switch
    {
        Storage.Refrigerated => agency.Refrigerated,
        Storage.Frozen => agency.Frozen,
        _ => null,
    };
}
