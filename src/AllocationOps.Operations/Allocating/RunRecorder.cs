using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Allocating;

/// <summary>Writes a plan down with its own copy of everything that it was made from.</summary>
internal static class RunRecorder
{
    public static Run StoreDraft(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, RunInputs inputs, Plan plan, IReadOnlyList<Message> warnings)
    {
        Period period = request.Period;
        Run? inForce = RunLookup.Released(db, period);
        Dictionary<long, Pounds> heldLater = Holds.After(db, period, inputs.Lots.Select(lot => lot.Lot.Id));
        CatchUpInputs catchUp = inputs.CatchUp ?? throw new InvalidOperationException("A preview cannot be stored.");
        var run = new Run
        {
            Id = (db.Runs.Max(other => (long?)other.Id) ?? 0) + 1,
            Period = period,
            FirstDay = period.FirstDay,
            LastDay = period.LastDay,
            Month = Period.Holding(period.CountedOn, Cadence.Monthly).ToString(),
            FirstOpenDay = inputs.Promise.FirstOpenDay,
            Revision = RunLookup.LastRevision(db, period) + 1,
            Kind = KindOf(request, inForce, replaced),
            Status = RunStatus.Draft,
            ReplacesId = inForce?.Id,
            CreatedAt = bank.UtcNow,
            CreatedBy = request.Actor,
            ProgramVersion = ProgramInfo.Version,
            Policy = inputs.Policy.Policy.ToString(),
            PolicyOrigin = inputs.Policy.Origin,
            PolicySource = inputs.Policy.Source,
            PoundsPerMeal = bank.Settings.Demand.PoundsPerMeal,
            Regime = plan.Regime,
            Theta = plan.Theta,
            ThetaLower = plan.ThetaLower,
            ThetaUpper = plan.ThetaUpper,
            LimitsBind = plan.LimitsBind,
            CatchUpDays = FairnessChoice.InForce(bank, db).CatchUp.Days,
            CatchUpFloor = catchUp.Terms?.Floor,
            TypicalFillRate = catchUp.TypicalFillRate,
            Supply = inputs.Supply,
            Reserved = inputs.Reserve.Total,
            ReserveReleased = RunReserve.IsReleased(request, replaced),
            ReserveBasisJson = inputs.Reserve.Basis is { } basis ? JsonSerializer.Serialize(basis, Json.Compact) : null,
            HeldLater = heldLater.Values.Total(pounds => pounds),
            Allocated = plan.Shares.Total(share => share.Pounds),
            Demand = inputs.Participants.Where(row => row.Agency.Active).Total(row => row.Figures.Demand),
            Efficiency = plan.Metrics.Efficiency,
            Equity = plan.Metrics.Equity,
            Utiloquity = plan.Metrics.Utiloquity,
            PeopleEquity = plan.Metrics.PeopleEquity,
            InequityJson = JsonSerializer.Serialize(plan.Metrics.Inequity, Json.Compact),
            TradeOffJson = JsonSerializer.Serialize(plan.TradeOff, Json.Compact),
            WarningsJson = JsonSerializer.Serialize(warnings, Json.Compact),
        };
        db.Add(run);
        db.SaveChanges();

        ILookup<long, PlanLine> linesOfLot = plan.Shares.SelectMany(share => share.Lines).ToLookup(line => line.LotId);
        db.InsertAll(inputs.Lots.Select(offer => RunRows.Lot(
            run.Id, offer, heldLater.GetValueOrDefault(offer.Lot.Id), linesOfLot[offer.Lot.Id].Total(line => line.Pounds),
            plan.Leftovers.TryGetValue(offer.Lot.Id, out LeftoverReason reason) ? reason : null)));
        db.InsertAll(inputs.Participants.Zip(plan.Shares, (participant, share) => Copy(run, catchUp, participant, share)));
        db.InsertAll(plan.Shares.SelectMany(share => RunRows.Lines(run.Id, share.AgencyId, share.Lines)));
        db.InsertAll(plan.Shares.SelectMany(share => RunRows.VisitLines(run.Id, share.AgencyId, share.Lines)));
        db.InsertAll(inputs.Adjustments.Select(adjustment => adjustment with { RunId = run.Id }));
        db.InsertAll(EditedLines.In(db, replaced).Select(edit => edit with { RunId = run.Id }));
        return run;
    }

    /// <summary>The kind is told against the run in force: topping up a draft revision still gives a revision.</summary>
    private static RunKind KindOf(RunRequest request, Run? inForce, Run? replaced) =>
        inForce is not { HasFood: true } ? RunKind.First
        : request.Kind == RunKind.TopUp && (replaced == inForce || replaced?.Kind == RunKind.TopUp) ? RunKind.TopUp
        : RunKind.Revision;

    private static Allocation Copy(Run run, CatchUpInputs catchUp, Participant participant, PlanShare share) => new()
    {
        RunId = run.Id,
        AgencyId = participant.Agency.Id,
        Name = participant.Agency.Name,
        Demand = participant.Figures.Demand,
        Capacity = participant.Figures.Capacity ?? participant.Figures.Demand,
        CapacityStated = participant.Figures.Capacity is not null,
        Refrigerated = participant.Figures.Refrigerated,
        Frozen = participant.Figures.Frozen,
        RefrigeratedAtVisit = participant.Figures.RefrigeratedAtVisit,
        FrozenAtVisit = participant.Figures.FrozenAtVisit,
        Visits = DateLists.Join(participant.Visits),
        Programs = participant.Agency.Programs,
        Excludes = participant.Agency.Excludes,
        More = participant.Agency.More,
        Less = participant.Agency.Less,
        Reason = participant.Standing is ShareReason settled && (!settled.TakesPart() || share.Reason.TakesPart()) ? settled : share.Reason,
        TakesPart = share.Reason.TakesPart(),
        CatchUp = share.CatchUp,
        HadSoFar = catchUp.StandingOf(share.AgencyId).Had,
        NeedSoFar = catchUp.StandingOf(share.AgencyId).Need,
        Forgone = catchUp.ForgoneBy(share),
        MissedNeed = catchUp.MissedNeedOf(share.AgencyId),
        LastShareRunId = catchUp.LookBackOf(share.AgencyId).LastShareRunId,
        ClosedOn = catchUp.LookBackOf(share.AgencyId).ClosedOn,
        ExactPounds = share.ExactPounds,
        Pounds = share.Pounds,
        Owed = share.Reason.TakesPart() ? share.Owed : participant.ForPlanning.Owed,
    };
}
