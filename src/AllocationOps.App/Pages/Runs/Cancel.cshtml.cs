using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

[Authorize(Policies.Managers)]
internal sealed class CancelModel(Installation bank) : RunPage(bank)
{
    public IActionResult OnPost([FromForm] CancelForm form)
    {
        RunOutcome outcome = RunLifecycle.Cancel(Bank, Run.Period, Actor, form.Force, form.Mail, form.Revision);
        return Done(To.Run(Run.Period), outcome.Stored ? $"Revision {outcome.Run.Revision} is cancelled." : "", outcome.Warnings);
    }

    internal sealed record CancelForm(int? Revision, bool Force = false, bool Mail = false);
}
