using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Allocating;

/// <summary>Moves a run from draft to released, and from either to superseded or cancelled.</summary>
internal static class RunLifecycle
{
    /// <param name="mail">Null mails unless the period is over.</param>
    /// <param name="revision">The draft that staff looked at. If a newer one has replaced it, nothing is released.</param>
    public static RunOutcome Release(Installation bank, Period period, string actor, bool? mail = null, int? revision = null) => Change(bank, period, revision, (db, run) =>
    {
        if (run.Status != RunStatus.Draft)
        {
            return run.Status == RunStatus.Released
                ? new RunOutcome(run, Stored: false, [$"{period} has no draft. Revision {run.Revision} is released already."])
                : throw new InputException($"{period} has no draft: its last run is {run.Status.Name()}. {new RunRemedy.MakeNewRun(period.ToString())}");
        }

        StaleDraft.Refuse(bank, db, run);
        AuditLog.Record(bank, db, actor, $"Released revision {run.Revision} of {period}.");
        PutInForce(bank, db, run, mail ?? !period.IsOver(bank.Today));
        return new RunOutcome(run, Stored: true, []);
    });

    /// <summary>Cancels the period's draft if it has one, and otherwise its released run.</summary>
    public static RunOutcome Cancel(Installation bank, Period period, string actor, bool force = false, bool? mail = null, int? revision = null) =>
        Change(bank, period, revision, (db, run) =>
        {
            if (!run.IsLive)
            {
                return new RunOutcome(run, Stored: false, [$"{period} has nothing to cancel: its last run is {run.Status.Name()}."]);
            }

            if (run.Status == RunStatus.Released)
            {
                RefuseIfOver(bank, period, force, new RunRemedy.CancelAnyway());
            }

            AuditLog.Record(bank, db, actor, $"Cancelled revision {run.Revision} of {period}.");
            Withdraw(bank, db, run, mail ?? !period.IsOver(bank.Today));
            return new RunOutcome(run, Stored: true, RunLookup.Released(db, period) is Run stands
                ? [$"Only the draft was cancelled. Revision {stands.Revision} of {period} stays in force."]
                : run.ReleasedAt is null ? []
                : [.. VisitWarnings.OfCancellation(bank, db, run), .. RunMail.InactiveWarning(db, run.Id, keeping: [])]);
        });

    public static void RefuseIfOver(Installation bank, Period period, bool force, RunRemedy remedy)
    {
        if (period.IsOver(bank.Today) && !force)
        {
            throw new InputException($"{period} is over, so its food has probably been collected. {remedy}");
        }
    }

    public static void PutInForce(Installation bank, FoodBankDb db, Run draft, bool mail)
    {
        Run? replaced = RunLookup.Released(db, draft.Period);
        if (replaced is not null)
        {
            End(bank, db, replaced, RunStatus.Superseded);
        }

        (draft.Status, draft.ReleasedAt) = (RunStatus.Released, bank.UtcNow);
        Holds.Settle(bank, db, draft.Period);
        if (replaced is null)
        {
            RollUpTables.Add(db, draft);
        }
        else
        {
            RollUpTables.RecountNewFood(db, replaced);
            RollUpTables.Refresh(db, draft);
        }

        db.SaveChanges();
        RunMail.Released(bank, db, draft, mail);
    }

    public static void Withdraw(Installation bank, FoodBankDb db, Run run, bool mail)
    {
        End(bank, db, run, RunStatus.Cancelled);
        Holds.Settle(bank, db, run.Period);
        RunDays.FreeUnlessLive(db, run.Period);
        RollUpTables.Refresh(db, run);
        RunMail.Cancelled(bank, db, run, mail);
    }

    /// <summary>Saved at once, because the database allows a period only one live run.</summary>
    public static void End(Installation bank, FoodBankDb db, Run run, RunStatus status)
    {
        (run.Status, run.EndedAt) = (status, bank.UtcNow);
        db.SaveChanges();
    }

    private static RunOutcome Change(Installation bank, Period period, int? revision, Func<FoodBankDb, Run, RunOutcome> change)
    {
        // Asked of a period with no run, this fails before a database is created.
        bank.Store.Read(db => RunLookup.Find(db, period));
        Upkeep.SettleEndedPeriods(bank);
        return bank.Store.Write(db =>
        {
            Run run = RunLookup.Find(db, period);
            return revision is null || revision == run.Revision
                ? change(db, run)
                : throw new InputException($"{period} is now at revision {run.Revision}, not {revision}. Look at that one first.");
        });
    }
}
