using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages;

internal sealed class PolicyModel(Installation bank, Workbench workbench) : ConsolePage(bank)
{
    public PolicyChoice Saved { get; private set; } = null!;

    public PolicyTrialFood Food { get; private set; } = null!;

    /// <summary>Whether the trial is on the food now on hand, and not on the latest run's.</summary>
    public bool OnComing { get; private set; }

    public PolicyTrial? Trial { get; private set; }

    public double Progress { get; private set; }

    public int At { get; private set; }

    public async Task OnGetAsync()
    {
        if (!Food.HasAgencies)
        {
            return;
        }

        // The work can outlive the request, so it holds these and not the page.
        (Installation bank, PolicyTrialFood food, bool onStock, Policy saved) = (Bank, Food, OnComing, Saved.Policy);
        (Trial, Progress) = await workbench.AskAsync(
            $"policy {saved} {food.CacheKey(bank, onStock)}",
            (progress, cancellation) => PolicyTrial.Of(food.Request(bank, onStock) with { Policy = saved }, progress, cancellation));
        At = Trial is null ? 0 : Math.Clamp(int.TryParse(Asked("at"), out int at) ? at : Trial.SavedAt, 0, Trial.Points.Count - 1);
    }

    public IActionResult OnPostSave([FromForm] PolicyForm form)
    {
        Policy policy = Policy.TryParse(form.Policy, out Policy? typed, out string? problem)
            ? typed
            : throw new InputException($"{problem}");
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
        Food = PolicyTrialFood.Load(db, Runs.NewModel.FirstOpen(Bank, db));
        OnComing = Food.Latest is null || Asked("on") == "stock";
    }

    internal sealed record PolicyForm(string Policy = "");
}
