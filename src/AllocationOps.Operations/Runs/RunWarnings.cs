using AllocationOps.Model;
using AllocationOps.Operations.Database;
using AllocationOps.Operations.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>What staff should know about a plan before they rely on it.</summary>
internal static class RunWarnings
{
    public static IEnumerable<string> Of(Installation bank, FoodBankDb db, Period period, RunInputs inputs, Plan plan) =>
        [.. NoFood(db, period, inputs), .. plan.Warnings, .. Expiring(bank, period, inputs, plan)];

    private static IEnumerable<string> NoFood(FoodBankDb db, Period period, RunInputs inputs)
    {
        if (inputs.Supply < Pounds.Whole(1))
        {
            DateOnly? latest = db.Lots.Max(lot => (DateOnly?)lot.Date);
            yield return $"There is no food for {period}: " +
                (latest is null ? "no donations are stored." : $"nothing dated up to {period.LastDay:O} is on hand and still good. The latest donation is dated {latest:O}.") +
                " Import donations and run again.";
        }
    }

    private static IEnumerable<string> Expiring(Installation bank, Period period, RunInputs inputs, Plan plan)
    {
        DateOnly nextNeeds = period.Next.FirstDay.AddDays(bank.Settings.Stock.CollectionDays);
        ILookup<long, PlanLine> lines = plan.Shares.SelectMany(share => share.Lines).ToLookup(line => line.LotId);
        return inputs.Lots
            .Select(lot => (lot.Lot, lot.GoodUntil, Left: lot.Pounds - lines[lot.Lot.Id].Total(line => line.Pounds)))
            .Where(lot => lot.GoodUntil < nextNeeds && lot.Left >= Pounds.Whole(1))
            .OrderByDescending(lot => lot.Left)
            .GroupBy(lot => plan.Leftovers[lot.Lot.Id])
            .Select(lots =>
                $"{lots.Total(lot => lot.Left)} lb will expire unallocated, because {Why(lots.Key)}: {Words.Series([.. lots.Select(lot => lot.Lot.Label)])}.");
    }

    private static string Why(LeftoverReason reason) => reason switch
    {
        LeftoverReason.AgenciesFull => "the agencies that may have it are full",
        LeftoverReason.Evenness => "the policy holds it back to keep shares even",
        LeftoverReason.NoColdSpace => "no agency has cold space for it",
        LeftoverReason.NobodyEligible => "no agency may have it",
        _ => "it does not divide into whole cases that fit",
    };
}
