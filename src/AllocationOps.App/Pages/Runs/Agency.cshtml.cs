using System.ComponentModel.DataAnnotations;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ShareModel(Installation bank) : RunPage(bank)
{
    public Allocation Share { get; private set; } = null!;

    public IReadOnlyList<BookedVisit> Visits { get; private set; } = [];

    public Adjustment? Adjustment { get; private set; }

    /// <summary>What the box for its total starts with.</summary>
    public Pounds Total => Adjustment?.Pinned ?? Share.Pounds;

    public IActionResult OnPostPin([FromForm] PinForm form)
    {
        Pounds typed = form.Pounds ?? throw new InputException($"Give the {Format.Units} to pin it at, such as 1200.");
        return Revise(StaffChange.Pin(Share.AgencyId, Format.Matched(typed, Total), form.Reason), form.Force);
    }

    public IActionResult OnPostLeaveOut([FromForm] ChangeForm form) => Revise(StaffChange.LeaveOut(Share.AgencyId, form.Reason), form.Force);

    public IActionResult OnPostLift([FromForm] ChangeForm form) => Revise(StaffChange.Lift(Share.AgencyId), form.Force);

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Share = AskedShare(db, Run);
        var stored = StoredRun.Load(db, Run, Share.AgencyId);
        (Visits, Adjustment) = (VisitBook.Of(Bank, db, stored), stored.Adjustments.SingleOrDefault());
    }

    private IActionResult Revise(StaffChange change, bool force) => Draft(RunKind.Revision, force, changes: change);

    internal sealed record PinForm([Display(Name = "Total")] Pounds? Pounds, string Reason = "", bool Force = false);

    internal sealed record ChangeForm(string Reason = "", bool Force = false);
}
