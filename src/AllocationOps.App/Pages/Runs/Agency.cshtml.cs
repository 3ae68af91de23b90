using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ShareModel(Installation bank) : RunPage(bank)
{
    public Allocation Share { get; private set; } = null!;

    public IReadOnlyList<Item> Items { get; private set; } = [];

    public Adjustment? Adjustment { get; private set; }

    public IActionResult OnPostPin() => Revise(StaffChange.Pin(
        Share.AgencyId, TypedAmount("pounds", "Pounds") ?? throw new InputException("Give the pounds to pin it at, such as 1200."), Typed("reason")));

    public IActionResult OnPostLeaveOut() => Revise(StaffChange.LeaveOut(Share.AgencyId, Typed("reason")));

    public IActionResult OnPostLift() => Revise(StaffChange.Lift(Share.AgencyId));

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Share = AskedShare(db, Run);
        var stored = StoredRun.Load(db, Run, Share.AgencyId);
        (Items, Adjustment) = (Item.Of(Share, stored, replaced: null), stored.Adjustments.SingleOrDefault());
    }

    private IActionResult Revise(StaffChange change) => Draft(RunKind.Revision, changes: change);
}
