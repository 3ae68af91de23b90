using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Advising;

internal static class Limits
{
    /// <summary>Whether any agency might be unable to take any pound on offer, or has its total fixed.</summary>
    public static bool Any(PlanRequest request)
    {
        HashSet<Storage> storages = [.. request.Lots.Select(lot => lot.Storage)];
        HashSet<string> foods = request.Lots.SelectMany(lot => new[] { lot.Category, lot.Product }).ToHashSet(NameComparer.Instance);
        string[] programs = [.. request.Lots.Select(lot => lot.Program).Where(program => program.Length > 0).Distinct()];
        return request.Agencies.Any(agency => agency.Pinned is not null
            || agency.Kept.Count > 0
            || (agency.Refrigerated is not null && storages.Contains(Storage.Refrigerated))
            || (agency.Frozen is not null && storages.Contains(Storage.Frozen))
            || agency.Excludes.Any(foods.Contains)
            || programs.Except(agency.Programs, NameComparer.Instance).Any());
    }
}
