using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.History;

internal sealed class AdviceModel(Installation bank, Workbench workbench) : ConsolePage(bank)
{
    public Run? Run { get; private set; }

    public Advice? Advice { get; private set; }

    public async Task OnGetAsync()
    {
        if (Run is Run run)
        {
            Installation bank = Bank;
            var options = Asked("step") is string step ? new AdviceOptions { Step = TypedPounds.Parse(step, "More space") } : new AdviceOptions();
            (Advice, _) = await workbench.AskAsync(
                options.Step > Pounds.Zero ? $"advice of {options.Step} on run {run.Id}" : throw new InputException("More space: give more than 0 lb."),
                (_, cancellation) => Advisor.Advise(RunSnapshot.Request(bank.Store.Read(db => StoredRun.Load(db, run))), options, cancellation));
        }
    }

    protected override void Load(FoodBankDb db) =>
        Run = db.Runs.Where(run => run.Status == RunStatus.Released && run.Allocated > Pounds.Zero).OrderByDescending(run => run.FirstDay).FirstOrDefault();
}
