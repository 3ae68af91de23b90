using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal static class Eligibility
{
    public static bool IsInProgram(IEnumerable<string> programs, string program) =>
        program == "" || programs.Contains(program, NameComparer.Instance);

    /// <summary>An exclusion is the whole name of a category or a product, so "Milk" does not bar coconut milk.</summary>
    public static bool Takes(IEnumerable<string> excludes, string category, string product) =>
        !excludes.Contains(category, NameComparer.Instance) && !excludes.Contains(product, NameComparer.Instance);

    public static bool IsInProgramOf(this PlanAgency agency, PlanLot lot) => IsInProgram(agency.Programs, lot.Program);

    public static bool Takes(this PlanAgency agency, PlanLot lot) =>
        Takes(agency.Excludes, lot.Category, lot.Product) && !agency.EditedLots.Contains(lot.Id);

    public static bool MayHave(this PlanAgency agency, PlanLot lot) => agency.IsInProgramOf(lot) && agency.Takes(lot);

    public static bool IsInDateOn(this PlanLot lot, DateOnly day) => lot.Arrives <= day && day <= lot.GoodUntil;

    public static bool ComesInTimeFor(this PlanAgency agency, PlanLot lot) =>
        agency.Visits is null || !VisitWindow.Of(lot, agency.Visits).IsEmpty;

    /// <summary>Null when the storage has no limit at one visit.</summary>
    public static Pounds? LimitAtVisit(this PlanAgency agency, Storage storage) => storage switch
    {
        _ when agency.Visits is null => null,
        Storage.Refrigerated => agency.RefrigeratedAtVisit,
        Storage.Frozen => agency.FrozenAtVisit,
        _ => null,
    };

    public static bool CanStore(this PlanAgency agency, PlanLot lot) =>
        agency.LimitOf(lot.Storage) != Pounds.Zero && agency.LimitAtVisit(lot.Storage) != Pounds.Zero;

    /// <summary>Null when the storage has no limit of its own.</summary>
    public static Pounds? LimitOf(this PlanAgency agency, Storage storage) => storage switch
    {
        Storage.Refrigerated => agency.Refrigerated,
        Storage.Frozen => agency.Frozen,
        _ => null,
    };
}
