using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Advising;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.History;

internal sealed class AdviceModel(Installation bank, Workbench workbench) : ConsolePage(bank)
{
    public Run? Run { get; private set; }

    public Advice? Advice { get; private set; }

    public async Task OnGetAsync([FromQuery] AdviceForm form)
    {
        if (Run is not Run run)
        {
            return;
        }

        // The work can outlive the request, so it holds the food bank and not the page.
        Installation bank = Bank;
        AdviceOptions options = RunAdvice.Options(bank, form.Step);
        (Advice, _) = await workbench.AskAsync(
            $"advice of {options.Step} on run {run.Id}",
            (_, cancellation) => RunAdvice.Of(bank, run, options, cancellation));
    }

    protected override void Load(FoodBankDb db) => Run = RunAdvice.LatestRun(db);

    internal sealed record AdviceForm([Display(Name = "More space")] Pounds? Step);
}
