using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Advising;

/// <summary>Capacity advice on a stored run.</summary>
internal static class RunAdvice
{
    /// <summary>The latest released run that had food.</summary>
    public static Run? LatestRun(FoodBankDb db) => db.Runs
        .Where(run => run.Status == RunStatus.Released && run.Allocated > Pounds.Zero)
        .OrderByDescending(run => run.FirstDay)
        .FirstOrDefault();

    /// <summary>With no step given, the usual one.</summary>
    public static AdviceOptions Options(Installation bank, Pounds? step) => step switch
    {
        null => AdviceOptions.For(bank.Format),
        { Hundredths: > 0 } => new AdviceOptions { Step = step.Value },
        _ => throw new InputException($"More space: give more than {Pounds.Zero}."),
    };

    public static Advice Of(Installation bank, Run run, AdviceOptions options, CancellationToken cancellation) =>
        Advisor.Advise(RunSnapshot.Request(bank.Store.Read(db => StoredRun.Load(db, run))), options, cancellation);
}
