using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ShareModel(Installation bank) : RunPage(bank)
{
    public Allocation Share { get; private set; } = null!;

    public IReadOnlyList<BookedVisit> Visits { get; private set; } = [];

    public Adjustment? Adjustment { get; private set; }

    /// <summary>Null when its food cannot be changed here.</summary>
    public EditableOrder? Editable { get; private set; }

    public IReadOnlyList<EditedLine> Edits { get; private set; } = [];

    /// <summary>What its PDF says of the share, in English.</summary>
    public string Told { get; private set; } = "";

    /// <summary>What the box for its total starts with.</summary>
    public Pounds Total => Adjustment?.Pinned ?? Share.Pounds;

    public static string BoxOf(EditableOrder.Line line) => $"line-{line.Lot.Id}-{line.Visit?.DayNumber}";

    public IActionResult OnPostEdit([FromForm] EditForm form)
    {
        List<LineChange> changes = [];
        foreach (EditableOrder.Line line in Editable?.Lines ?? [])
        {
            Pounds typed = Format.Matched(TypedPounds.Parse(Entered(BoxOf(line), line.Pounds), line.Lot.Label, Format), line.Pounds);
            if (typed != line.Pounds)
            {
                changes.Add(new LineChange(line.Lot.Code, typed) { Visit = line.Visit });
            }
        }

        if ((form.Lot.Length > 0) != (form.More is not null))
        {
            throw new InputException($"To add food, choose it and give the {Format.Units} to add.");
        }

        if (form.More is Pounds more)
        {
            changes.Add(new LineChange(form.Lot, more) { Adds = true, Visit = form.Visit, From = form.From.Length > 0 ? form.From : null });
        }

        RunOutcome outcome = OrderEdits.Make(Bank, EditOf(form.Why) with { Draft = form.Draft, Revision = form.Seen }, changes);
        string done = !outcome.Stored ? ""
            : outcome.Run.Status == RunStatus.Draft ? $"Revision {outcome.Run.Revision} is drafted. Agencies are told when you release it."
            : $"Revision {outcome.Run.Revision} is released. Only agencies whose food changed are told.";
        return Done(To.Run(Run.Period, "agency", null, Share.AgencyId), done, outcome.Warnings);
    }

    public IActionResult OnPostLiftEdit([FromForm] LiftEditForm form)
    {
        OrderEdits.Lift(Bank, EditOf(""), form.Lifted);
        return Done(To.Run(Run.Period, "agency", null, Share.AgencyId), "The edit is lifted. Its food stays as it is until a revision or a top-up.");
    }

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
        string? comparison = ShareComparison.Load(db, Run, [Share])[Share.AgencyId].Sentence(Localizer.English(Format));
        Told = Localizer.Sentences(Reasons.ForAgency(Share, Format), comparison);
        var stored = StoredRun.Load(db, Run, Share.AgencyId);
        (Visits, Adjustment) = (VisitBook.Of(Bank, db, stored), stored.Adjustments.SingleOrDefault());
        Edits = RunParts.Edits(db, Run).FindAll(edit => edit.Agency == Share.AgencyId);
        Editable = CanRevise ? EditableOrder.Of(Bank, db, Run, Share.AgencyId) : null;
    }

    private EditRequest EditOf(string reason) => new(Run.Period, Share.AgencyId, new Cause(reason, Actor) { Approved = true });

    private IActionResult Revise(StaffChange change, bool force) => Draft(RunKind.Revision, force, changes: change);

    /// <summary>The boxes of its lines are not here, since they differ from order to order.</summary>
    internal sealed record EditForm(
        int? Seen, [Display(Name = "Amount to add")] Pounds? More, DateOnly? Visit, string Lot = "", string From = "", string Why = "", bool Draft = false);

    internal sealed record LiftEditForm(string Lifted = "");

    internal sealed record PinForm([Display(Name = "Total")] Pounds? Pounds, string Reason = "", bool Force = false);

    internal sealed record ChangeForm(string Reason = "", bool Force = false);
}
