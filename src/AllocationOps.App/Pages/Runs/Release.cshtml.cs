using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

[Authorize(Policies.Managers)]
internal sealed class ReleaseModel(Installation bank) : RunPage(bank)
{
    public int Served { get; private set; }

    public int? Changed { get; private set; }

    public IActionResult OnPost([FromForm] ReleaseForm form)
    {
        RunOutcome outcome = RunLifecycle.Release(Bank, Run.Period, Actor, form.Mail, form.Revision);
        bool mailed = form.Mail && Bank.Settings.Mail.Transport != MailTransport.Off;
        string what = $"Revision {outcome.Run.Revision} is released. {(mailed ? "The Mail tab shows who has been told." : "No agency was mailed.")}";
        return Done(To.Run(Run.Period), outcome.Stored ? what : "", outcome.Warnings);
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Served = RunParts.AgenciesServed(db, Run);
        Changed = InForce is null ? null : ShareChange.Between(db, InForce, Run).Count;
    }

    internal sealed record ReleaseForm(int? Revision, bool Mail = false);
}
