using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages;

internal sealed class PolicyModel(Installation bank, Workbench workbench) : ConsolePage(bank)
{
    private long lastChange;

    public PolicyChoice Saved { get; private set; } = null!;

    /// <summary>The latest run that had food.</summary>
    public Run? Latest { get; private set; }

    /// <summary>The first period from today on that has no run.</summary>
    public Period Coming { get; private set; }

    /// <summary>Whether the trial is on the food now on hand, and not on the latest run's.</summary>
    public bool OnComing { get; private set; }

    public bool HasAgencies { get; private set; }

    public PolicyTrial? Trial { get; private set; }

    public double Progress { get; private set; }

    public int At { get; private set; }

    public async Task OnGetAsync()
    {
        if (!HasAgencies)
        {
            return;
        }

        (Installation bank, Period coming, Run? run, Policy saved) = (Bank, Coming, OnComing ? null : Latest, Saved.Policy);
        (Trial, Progress) = await workbench.AskAsync(
            run is null ? $"policy {saved} for {coming} on {bank.Today:O} after {lastChange}" : $"policy {saved} on run {run.Id}",
            (progress, cancellation) => PolicyTrial.Of(
                (run is null ? UpcomingRun.Request(bank, coming) : RunSnapshot.Request(bank.Store.Read(db => StoredRun.Load(db, run)))) with { Policy = saved },
                progress, cancellation));
        At = Trial is null ? 0 : Math.Clamp(int.TryParse(Asked("at"), out int at) ? at : Trial.SavedAt, 0, Trial.Points.Count - 1);
    }

    public IActionResult OnPostSave()
    {
        Policy policy = Policy.TryParse(Typed("policy"), out Policy? typed, out string? problem) ? typed : throw new InputException(problem);
        PolicyChoice.Save(Bank, policy, Actor);
        return Done(Listing.With(("at", null)), $"Saved. Later runs will use “{Show.Name(policy)}”. Runs already made stay as they are.");
    }

    public IActionResult OnPostReset()
    {
        PolicyChoice.Save(Bank, null, Actor);
        return Done(Listing.With(("at", null)), "Later runs will use the policy in the settings.");
    }

    protected override void Load(FoodBankDb db)
    {
        Saved = PolicyChoice.Standing(Bank, db);
        HasAgencies = db.Agencies.Any();
        Latest = db.Runs.Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.Allocated > Pounds.Zero)
            .OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id).FirstOrDefault();
        Coming = Runs.NewModel.FirstOpen(Bank, db);
        OnComing = Latest is null || Asked("on") == "stock";

        // Every change to agencies or stock is audited or moves the ledger.
        lastChange = (db.Set<AuditEntry>().Max(entry => (long?)entry.Id) ?? 0) + (db.StockEntries.Max(entry => (long?)entry.Id) ?? 0);
    }
}
