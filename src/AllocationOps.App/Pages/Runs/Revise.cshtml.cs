using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

[Authorize(Policies.Managers)]
internal sealed class ReviseModel(Installation bank) : RunPage(bank)
{
    public RunKind Kind => Asked("kind") == RunKind.TopUp.Name() ? RunKind.TopUp : RunKind.Revision;

    public Policy Usual { get; private set; } = Policy.NoWaste;

    public IActionResult OnPost([FromForm] ReviseForm form) => Draft(new RunRequest(Run.Period, Actor)
    {
        Kind = Kind,
        Force = form.Force,
        Policy = PolicyBox.Chosen(form.Policy),
        ReleaseReserve = form.ReleaseReserve,
    });

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Usual = PolicyChoice.For(Bank, db, new RunRequest(Run.Period, Actor) { Kind = Kind }, Current).Policy;
    }

    internal sealed record ReviseForm(string Policy = "", bool Force = false, bool ReleaseReserve = false);
}
