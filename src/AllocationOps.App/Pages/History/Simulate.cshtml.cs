using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Simulating;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.History;

internal sealed class SimulateModel(Installation bank, Workbench workbench) : ConsolePage(bank)
{
    private long version;

    public FairnessChoice Fairness { get; private set; } = null!;

    public bool HasData { get; private set; }

    public SimulationResult? Result { get; private set; }

    public double Progress { get; private set; }

    public async Task OnGetAsync()
    {
        if (!HasData)
        {
            return;
        }

        // The work can outlive the request, so it holds these and not the page.
        (Installation bank, string? from, string? to) = (Bank, Asked("from"), Asked("to"));
        (Result, Progress) = await workbench.AskAsync($"simulation from {from} to {to} on {bank.Today:O} after {version}", (progress, cancellation) =>
        {
            var simulation = Simulation.Load(bank, from, to);
            int done = 0;
            return simulation.Run(() => progress.Report((double)Interlocked.Increment(ref done) / simulation.Steps), cancellation);
        });
    }

    public IActionResult OnPostCatchUp([FromForm] SwitchForm form) => Turn(choice => choice.CatchUp, form.On);

    public IActionResult OnPostSteady([FromForm] SwitchForm form) => Turn(choice => choice.Steady, form.On);

    protected override void Load(FoodBankDb db)
    {
        Fairness = FairnessChoice.InForce(Bank, db);
        HasData = Simulation.IsPossible(db);
        version = PolicyTrialFood.VersionOf(db);
    }

    private IActionResult Turn(Func<FairnessChoice, FairnessSwitch> which, bool on)
    {
        FairnessSwitch setting = FairnessChoice.Turn(Bank, which, on, Actor);
        return Done(Listing.With(), $"Saved. Later runs will {(on ? "use" : "go without")} {setting.Name}. Runs already made stay as they are.");
    }

    internal sealed record SwitchForm(bool On = false);
}
