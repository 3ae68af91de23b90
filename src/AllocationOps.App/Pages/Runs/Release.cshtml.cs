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

    public IActionResult OnPost(int? revision)
    {
        RunOutcome outcome = RunLifecycle.Release(Bank, Run.Period, Actor, Ticked("mail"), revision);
        bool mailed = Ticked("mail") && Bank.Settings.Mail.Transport != MailTransport.Off;
        string what = $"Revision {outcome.Run.Revision} is released. {(mailed ? "The Mail tab shows who has been told." : "No agency was mailed.")}";
        return Done(To.Run(Run.Period), outcome.Stored ? what : "", outcome.Warnings);
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Served = db.Allocations.Count(row => row.RunId == Run.Id && row.Pounds > Pounds.Zero);
        Changed = InForce is null ? null : ShareChange.Between(db, InForce, Run).Count;
    }
}
