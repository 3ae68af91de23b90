using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

[Authorize(Policies.Managers)]
internal sealed class NewModel(Installation bank) : ConsolePage(bank)
{
    public Period Suggested { get; private set; }

    public Policy Standing { get; private set; } = Policy.NoWaste;

    /// <summary>The schedule's period for today, or the first after it that has no food allocated.</summary>
    public static Period FirstOpen(Installation bank, FoodBankDb db)
    {
        Period period = bank.Settings.Schedule.PeriodFor(bank.Today);
        while (RunLookup.Current(db, period) is { IsLive: true, HasFood: true })
        {
            period = period.Next;
        }

        return period;
    }

    public IActionResult OnPost([FromForm] NewRunForm form)
    {
        DateOnly day = form.Day ?? throw new InputException($"Give a day in the period to share out.");
        Period period = Period.Holding(day, Enum.GetValues<Cadence>().FirstOrDefault(cadence => cadence.Unit() == form.Span, Suggested.Cadence));
        RunOutcome outcome = PeriodRunner.Run(Bank, new RunRequest(period, Actor) { Draft = true, Mail = false, Policy = PolicyBox.Chosen(form.Policy) });
        return outcome.Stored
            ? Done(To.Run(period), "The draft is made. Look it over, then release it.")
            : Done(To.Run(period), "", Voice.Say(outcome.Warnings).DefaultIfEmpty("This period has a run already, so nothing was changed. You can revise it or top it up."));
    }

    protected override void Load(FoodBankDb db)
    {
        Suggested = Period.TryParse(Asked("period") ?? "", out Period asked) ? asked : FirstOpen(Bank, db);
        Standing = PolicyChoice.Standing(Bank, db).Policy;
    }

    internal sealed record NewRunForm(DateOnly? Day, string Span = "", string Policy = "");
}
