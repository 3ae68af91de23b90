using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Allocating;

internal static class UpcomingRun
{
    /// <summary>What a run, or a revision, of the period would be asked now. Nothing is stored.</summary>
    public static PlanRequest Request(Installation bank, Period period) => bank.Store.Read(db =>
    {
        Run? live = RunLookup.Draft(db, period) ?? RunLookup.Released(db, period);
        return RunInputs.Preview(bank, db, new RunRequest(period, "") { Kind = RunKind.Revision }, live).ForPlanning(bank);
    });
}
