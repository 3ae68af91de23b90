using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.CatchingUp;

/// <summary>
/// What a run needs of the past for catch-up, and what it notes for later runs. The notes are made with catch-up off too,
/// so that it starts from true standings when it is turned on.
/// </summary>
internal sealed class CatchUpInputs
{
    private readonly Promise promise;
    private readonly bool isOver;
    private readonly Dictionary<string, LookBack> lookBacks;
    private readonly Dictionary<string, Pounds> missedNeeds;
    private readonly Dictionary<string, Earlier> promised;

    public CatchUpInputs(
        Installation bank, FoodBankDb db, RunRequest request, Run? replaced, Promise promise, IReadOnlyList<Participant> participants)
    {
        (this.promise, isOver) = (promise, request.Period.IsOver(bank.Today));
        lookBacks = LastShares.Before(db, request.Period.FirstDay);
        missedNeeds = participants.Where(row => row is { Standing: null, Figures: { Visits: [], Capacity.Hundredths: 0 } })
            .ToDictionary(row => row.Agency.Id, row => MissedNeeds.Of(bank, db, row.Agency, request.Period));
        promised = RowsOf(db, promise.Run is { Status: RunStatus.Released } ? promise.Run : null);

        FairnessSettings settings = FairnessChoice.InForce(bank, db).Settings;
        if (settings.CatchUpDays > 0)
        {
            PlanAgency[] agencies = [.. participants.Select(participant => participant.ForPlanning)];
            Terms = new CatchUpTerms(settings.Floor, StoredStandings.Before(db, request.Period.FirstDay, settings.CatchUpDays, agencies))
            {
                InKeptFood = InKeptFood(RowsOf(db, replaced), agencies, request.Kind == RunKind.TopUp),
            };
        }
    }

    /// <summary>Null when catch-up is off.</summary>
    public CatchUpTerms? Terms { get; }

    public double? TypicalFillRate => Terms is { Standings.Count: > 0 } ? Standings.TypicalFillRate(Terms.Standings.Values) : null;

    public CatchUpStanding StandingOf(string agencyId) => Terms?.Standings.GetValueOrDefault(agencyId) ?? default;

    public LookBack LookBackOf(string agencyId) => lookBacks.GetValueOrDefault(agencyId);

    public Pounds MissedNeedOf(string agencyId) => missedNeeds.GetValueOrDefault(agencyId);

    /// <summary>The food that the agency gave back and that this run no longer lists, with that of earlier revisions.</summary>
    public Pounds ForgoneBy(PlanShare share)
    {
        if (promised.GetValueOrDefault(share.AgencyId) is not Earlier before || promise.Pickups.GetValueOrDefault(share.AgencyId) is not Pickup pickup)
        {
            return Pounds.Zero;
        }

        Pounds givenBack = promise.OrderOf(share.AgencyId).Lines.Total(line => pickup.Returned(line, isOver));
        return Pounds.Max(Pounds.Zero, before.Forgone + Pounds.Min(givenBack, before.Pounds - share.Pounds));
    }

    private static Dictionary<string, Earlier> RowsOf(FoodBankDb db, Run? run) => run is null ? [] : db.Allocations
        .Where(row => row.RunId == run.Id).Select(row => new Earlier(row.AgencyId, row.Pounds, row.CatchUp, row.Forgone))
        .ToDictionary(row => row.AgencyId);

    /// <summary>An agency that keeps half of its food keeps half of what catch-up moved.</summary>
    private static Dictionary<string, Pounds> InKeptFood(Dictionary<string, Earlier> replaced, PlanAgency[] agencies, bool isTopUp)
    {
        Pounds Moved(PlanAgency agency) => replaced.GetValueOrDefault(agency.Id) switch
        {
            null => Pounds.Zero,
            { Pounds.Hundredths: 0 } before => isTopUp ? before.CatchUp : Pounds.Zero,
            Earlier before => Pounds.Of(before.CatchUp.Value * Math.Min(1, agency.Kept.Total(line => line.Pounds).Value / before.Pounds.Value)),
        };

        return agencies.GroupBy(agency => agency.MergedInto ?? agency.Id, (id, records) => (id, Moved: records.Total(Moved)))
            .Where(agency => agency.Moved != Pounds.Zero).ToDictionary();
    }

    private sealed record Earlier(string AgencyId, Pounds Pounds, Pounds CatchUp, Pounds Forgone);
}
