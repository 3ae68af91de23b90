using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Runs;

internal static class ReleasedRuns
{
    /// <summary>The first and last day of them all. Null when there is none.</summary>
    public static (DateOnly First, DateOnly Last)? Span(FoodBankDb db) =>
        Latest(db) is Run latest ? (InOrder(db).Select(run => run.FirstDay).First(), latest.LastDay) : null;

    public static Run? Latest(FoodBankDb db, DateOnly? startingBy = null) =>
        InOrder(db).LastOrDefault(run => startingBy == null || run.FirstDay <= startingBy);

    public static int CountBetween(FoodBankDb db, DateOnly from, DateOnly to) =>
        InOrder(db).Count(run => run.FirstDay <= to && run.LastDay >= from);

    private static IQueryable<Run> InOrder(FoodBankDb db) =>
        db.Runs.Where(run => run.Status == RunStatus.Released).OrderBy(run => run.FirstDay);
}
