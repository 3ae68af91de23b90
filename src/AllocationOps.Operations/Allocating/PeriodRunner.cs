using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Allocating;

/// <summary>Allocates a period. The snapshot, the plan, the ledger and the mail are one transaction, so nothing changes under the solver.</summary>
internal static class PeriodRunner
{
    private const int MostYearsAhead = 2;

    public static RunOutcome Run(Installation bank, RunRequest request) => Transact(bank, db => Decide(bank, db, request));

    /// <summary>What a firing does: the period's first run, or a top-up once enough new food has come.</summary>
    public static RunOutcome RunScheduled(Installation bank, Period period) => Transact(bank, db =>
    {
        var request = new RunRequest(period, AuditLog.Schedule);
        return RunLookup.Current(db, period) switch
        {
            { Status: RunStatus.Cancelled, HasFood: true } cancelled => Stands(cancelled, $"Staff cancelled {period}, so the schedule leaves it alone."),
            { IsLive: true, HasFood: true } live when !period.IsOver(bank.Today) =>
                Make(bank, db, request with { Kind = RunKind.TopUp }, live, bank.Settings.Planning.TopUpPercent),
            _ => Decide(bank, db, request),
        };
    });

    private static RunOutcome Transact(Installation bank, Func<FoodBankDb, RunOutcome> work)
    {
        if (!bank.Store.Read(db => db.Agencies.Any()))
        {
            throw new InputException($"There are no agencies yet. {new RunRemedy.AddAgencies()}");
        }

        Upkeep.SettleEndedPeriods(bank);
        return bank.Store.Write(work);
    }

    private static RunOutcome Decide(Installation bank, FoodBankDb db, RunRequest request)
    {
        Period period = request.Period;
        Run? live = RunLookup.Draft(db, period) ?? RunLookup.Released(db, period);
        if (live is null)
        {
            if (period.FirstDay > bank.Today.AddYears(MostYearsAhead))
            {
                throw new InputException($"{period} is more than {MostYearsAhead} years ahead. Check the year: today is {bank.Today:O}.");
            }

            return request.Kind == RunKind.Revision
                ? throw new InputException($"{period} has no run to revise. {new RunRemedy.MakeFirstRun()}")
                : Make(bank, db, request with { Kind = RunKind.First }, null);
        }

        if (request.Kind == RunKind.First && live.HasFood)
        {
            if (request.ReleaseReserve && live.Reserved > Pounds.Zero)
            {
                throw new InputException($"{period} has a run already. {new RunRemedy.TopUpFromReserve($"{period}")}");
            }

            return request.Changes.Count > 0
                ? throw new InputException($"{period} has a run already. {new RunRemedy.ReviseToAdjust()}")
                : Repeat(bank, db, request, live);
        }

        if (RunLookup.Released(db, period) is { HasFood: true })
        {
            RunLifecycle.RefuseIfOver(bank, period, request.Force, new RunRemedy.ReviseAnyway());
        }

        return Make(bank, db, request, live);
    }

    /// <summary>The run stands. Asking for mail outright sends that of a run which was released without any.</summary>
    private static RunOutcome Repeat(Installation bank, FoodBankDb db, RunRequest request, Run live)
    {
        if (request.Mail == true && live.Status == RunStatus.Released && !db.Set<OutboxMessage>().Any(message => message.RunId == live.Id))
        {
            RunMail.Released(bank, db, live, mail: true);
        }

        return request.Policy is Policy asked && asked.ToString() != live.Policy
            ? Stands(live, $"{live.Period} was allocated under {live.Policy}, not {asked}. {new RunRemedy.ReviseToReallocate()}")
            : Stands(live);
    }

    private static RunOutcome Make(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, double leastNewPercent = 0)
    {
        RunDays.RefuseOverlap(db, request.Period);
        RunInputs inputs = RunInputs.Gather(bank, db, request, replaced);
        Pounds food = inputs.Supply + inputs.Reserve.Total;
        if (replaced is not null && request.Kind == RunKind.First && food <= replaced.Supply && request.Changes.Count == 0)
        {
            return Stands(replaced, [.. inputs.Warnings, $"There is still no food for {request.Period}."]);
        }

        if (leastNewPercent > 0 && replaced is not null && NewFood(db, inputs, replaced).Value * 100 < replaced.Allocated.Value * leastNewPercent)
        {
            return Stands(replaced);
        }

        if (replaced is { Status: RunStatus.Draft } && inputs.KeepsMoreThanThereIs)
        {
            StaleDraft.Refuse(bank, db, replaced);
        }

        Plan plan = Solve(inputs.ForPlanning(bank));
        bool addsNothing = plan.Shares.Total(share => share.Pounds) <= inputs.Participants.SelectMany(row => row.ForPlanning.Kept).Total(line => line.Pounds);
        if (replaced is not null && request is { Kind: RunKind.TopUp, Changes: [] } && addsNothing)
        {
            string why = request.ReleaseReserve && replaced.Reserved > Pounds.Zero ? "no agency that has yet to come has room for the reserved food"
                : inputs.Reserve.Total > replaced.Reserved ? "the new food keeps, and a steady supply saves it for later periods"
                : "no new food has come that an agency has room for under the policy";
            return Stands(replaced, $"There is nothing to add to {request.Period}: {why}.");
        }

        Run run = Store(bank, db, request, replaced, inputs, plan);
        return new RunOutcome(run, Stored: true, run.Warnings());
    }

    private static Run Store(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, RunInputs inputs, Plan plan)
    {
        bool draft = request.Draft || bank.Settings.Release.Mode == ReleaseMode.Approval || replaced is { Status: RunStatus.Draft, HasFood: true };
        bool mail = request.Mail ?? !request.Period.IsOver(bank.Today);
        RunDays.Take(bank, db, request.Period);
        if (replaced is { Status: RunStatus.Draft })
        {
            RunLifecycle.End(bank, db, replaced, RunStatus.Superseded);
        }

        DateOnly judgedOn = PeriodSupply.JudgedOn(bank, request.Period);
        Message[] expired = [.. Expiry.Record(bank, db, judgedOn < bank.Today ? judgedOn : bank.Today)];
        IEnumerable<string> unaffected = inputs.Participants
            .Where(participant => participant.KeepsAllPromisedFood)
            .Select(participant => participant.Agency.Id);
        IEnumerable<Message> untold = RunMail.InactiveWarning(db, RunLookup.Released(db, request.Period)?.Id, unaffected);
        Message[] warnings =
        [
            .. VisitWarnings.OfRun(bank, request.Period, inputs), .. inputs.Warnings, .. expired, .. untold,
            .. NoFood(db, request.Period, inputs), .. plan.Warnings,
        ];
        Run run = RunRecorder.StoreDraft(bank, db, request, replaced, inputs, plan, warnings);
        string reserve = request.ReleaseReserve ? ", with no food reserved for later" : "";
        string changes = request.Changes.Count == 0 ? "" : $", and {Words.Series([.. request.Changes.Select(change => change.InWords(bank.Format))], most: 20)}";
        AuditLog.Record(bank, db, request.Actor, $"{(draft ? "Drafted" : "Released")} revision {run.Revision} of {run.Period} under {run.Policy}{reserve}{changes}.");
        if (!draft)
        {
            RunLifecycle.PutInForce(bank, db, run, mail);
            return run;
        }

        Holds.Settle(bank, db, run.Period);
        if (mail)
        {
            RunMail.Drafted(bank, db, run);
        }

        return run;
    }

    private static Plan Solve(PlanRequest request)
    {
        try
        {
            return Planner.Plan(request);
        }
        catch (ImpossiblePinException error)
        {
            throw new InputException(error.Problems);
        }
    }

    /// <summary>Food that the run was not offered, and food that has come back from it.</summary>
    private static Pounds NewFood(FoodBankDb db, RunInputs inputs, Run run)
    {
        Dictionary<long, Pounds> before = db.RunLots.Where(lot => lot.RunId == run.Id).Select(lot => new { lot.LotId, lot.Offered }).ToDictionary(lot => lot.LotId, lot => lot.Offered);
        return run.Returned + inputs.Lots.Total(lot => Pounds.Max(Pounds.Zero, lot.Pounds - before.GetValueOrDefault(lot.Lot.Id)));
    }

    private static IEnumerable<Message> NoFood(FoodBankDb db, Period period, RunInputs inputs)
    {
        if (inputs.Supply + inputs.Reserve.Total < Pounds.Whole(1))
        {
            DateOnly? latest = db.Lots.Max(lot => (DateOnly?)lot.Date);
            string why = latest is null
                ? "no donations are stored."
                : $"nothing dated up to {period.LastDay:O} is on hand and still good. The latest donation is dated {latest:O}.";
            yield return $"There is no food for {period}: {why} Import donations and run again.";
        }
    }

    private static RunOutcome Stands(Run run, params Message[] why) => new(run, Stored: false, why);
}
