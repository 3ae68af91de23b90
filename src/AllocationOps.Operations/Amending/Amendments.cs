using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Amending;

/// <summary>The one way to change a stored plan without solving it again. It checks no limit: that is the caller's part.</summary>
internal static class Amendments
{
    /// <summary>Stores a new revision of a live run, and mails only the agencies that it changes.</summary>
    /// <param name="draft">Leaves a released run in force until the revision is released. A draft always gives a draft.</param>
    public static Run Store(Installation bank, FoodBankDb db, Run run, Amendment amendment, Cause cause, bool draft)
    {
        if (run.Status == RunStatus.Released && RunLookup.Draft(db, run.Period) is not null)
        {
            throw new InputException($"{run.Period} has a draft. Change that, or release or cancel it first.");
        }

        Run amended = StoreUnsettled(bank, db, run, amendment, cause, draft);
        Holds.Settle(bank, db, run.Period);
        return amended;
    }

    /// <summary>The caller settles the period's holds. If it amends a released run, it must then amend any draft beside it.</summary>
    public static Run StoreUnsettled(Installation bank, FoodBankDb db, Run run, Amendment amendment, Cause cause, bool draft)
    {
        draft |= run.Status == RunStatus.Draft;
        long? inForceId = RunLookup.Released(db, run.Period)?.Id;
        if (run.Status == RunStatus.Draft || !draft)
        {
            // Saved at once, because the database allows a period only one live run.
            (run.Status, run.EndedAt) = (RunStatus.Superseded, bank.UtcNow);
            db.SaveChanges();
        }

        Run amended = new AmendedRun(bank, db, run, amendment).Store(cause.Actor, draft, inForceId);
        string verb = draft ? "Drafted" : "Released";
        AuditLog.Record(bank, db, cause.Actor, $"{verb} revision {amended.Revision} of {run.Period}: {cause.Reason.TrimEnd('.')}.");
        bool mail = !run.Period.IsOver(bank.Today);
        if (!draft)
        {
            List<string> changed = [.. amendment.Lines.Keys];
            RollUpTables.Amend(db, amended, changed);
            RunMail.Released(bank, db, amended, mail, changed);
        }
        else if (mail && !cause.Approved)
        {
            RunMail.Drafted(bank, db, amended);
        }

        return amended;
    }
}
