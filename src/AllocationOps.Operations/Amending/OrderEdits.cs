using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Amending;

/// <summary>Changes one agency's lines by hand, in one revision. Nobody else changes, but for an agency that staff take food from.</summary>
internal static class OrderEdits
{
    public static RunOutcome Make(Installation bank, EditRequest request, params IReadOnlyList<LineChange> changes) =>
        Change(bank, request, (db, run, agency) =>
        {
            if (string.IsNullOrWhiteSpace(request.Cause.Reason))
            {
                throw new InputException($"Give a reason for the change to {agency.Name}. It is kept with the run.");
            }

            var editor = new OrderEditor(bank, db, run, agency, changes);
            if (editor.Changed.Count == 0)
            {
                return new RunOutcome(run, Stored: false, [$"{agency.Name} has exactly that already, so nothing was changed."]);
            }

            string what = $"{string.Join("; ", editor.Changed.Select(line => line.InWords(bank.Format)))} ({request.Cause.Reason.Trim()})";
            Run amended = Store(bank, db, run, request, editor.Amendment, what);
            Remember(bank, db, amended, editor, request.Cause);
            return new RunOutcome(amended, Stored: true, []);
        });

    /// <summary>Lets later revisions plan the lot again, or with no lot all that was edited. No food moves until then.</summary>
    public static RunOutcome Lift(Installation bank, EditRequest request, string? lotCode) => Change(bank, request, (db, run, agency) =>
    {
        Lot? lot = lotCode is null ? null : db.LotWithCode(lotCode);
        long? lotId = lot?.Id;
        IQueryable<LineEdit> EditsIn(long runId) =>
            db.LineEdits.Where(edit => edit.RunId == runId && edit.AgencyId == agency.Id && (lotId == null || edit.LotId == lotId));

        string ofLot = lot is null ? "" : $" of {lot.Label}";
        if (!EditsIn(run.Id).Any())
        {
            throw new InputException($"{agency.Name} has no edited line{ofLot} in {run.Period}, so there is nothing to lift.");
        }

        Run amended = Store(bank, db, run, request, Amendment.None, $"lifted the edits{ofLot} for {agency.Id}");
        EditsIn(amended.Id).ExecuteDelete();
        return new RunOutcome(amended, Stored: true, []);
    });

    private static RunOutcome Change(Installation bank, EditRequest request, Func<FoodBankDb, Run, Agency, RunOutcome> change)
    {
        // Asked of a period with no run, this fails before a database is created.
        bank.Store.Read(db => RunLookup.Find(db, request.Period));
        return bank.Store.Write(db =>
        {
            Run run = RunLookup.Find(db, request.Period);
            Message? problem = run switch
            {
                { IsLive: false } => $"The run of {run.Period} is {run.Status.Name()}. {new RunRemedy.MakeNewRun(run.Period.ToString())}",
                _ when request.Revision is int seen && seen != run.Revision =>
                    $"{run.Period} is now at revision {run.Revision}, not {seen}. Look at that one first.",
                _ when run.Period.IsOver(bank.Today) && RunLookup.Released(db, run.Period) is not null =>
                    (Message)$"{run.Period} is over, so its orders can no longer be edited. Record a receipt or a hand-out for what left.",
                _ => null,
            };
            return problem is null ? change(db, run, AgencyLookup.Get(db, request.Agency)) : throw new InputException(problem);
        });
    }

    private static Run Store(Installation bank, FoodBankDb db, Run run, EditRequest request, Amendment amendment, string what) =>
        Amendments.Store(bank, db, run, amendment, request.Cause with { Reason = what }, request.Draft || request.Cause.NeedsApproval(bank));

    private static void Remember(Installation bank, FoodBankDb db, Run run, OrderEditor editor, Cause cause)
    {
        foreach (OrderEditor.ChangedLine line in editor.Changed)
        {
            db.LineEdits.Where(edit => edit.RunId == run.Id && edit.AgencyId == line.AgencyId && edit.LotId == line.Lot.Id).ExecuteDelete();
        }

        db.InsertAll(editor.Changed.Select(line => new LineEdit
        {
            RunId = run.Id,
            AgencyId = line.AgencyId,
            LotId = line.Lot.Id,
            Pounds = line.After,
            Reason = cause.Reason.Trim(),
            By = cause.Actor,
            At = bank.UtcNow,
        }));

        // The edit is staff's later word on the agency's total, so a pin follows it.
        foreach ((string agencyId, IReadOnlyList<PlanLine> lines) in editor.Amendment.Lines)
        {
            Pounds? total = lines.Total(line => line.Pounds);
            db.Adjustments.Where(row => row.RunId == run.Id && row.AgencyId == agencyId && row.Pinned != null)
                .ExecuteUpdate(set => set.SetProperty(row => row.Pinned, total));
        }
    }
}
