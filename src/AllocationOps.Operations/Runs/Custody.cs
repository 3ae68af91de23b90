using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

internal enum FoodState
{
    /// <summary>A receipt or a hand-out shows that it left.</summary>
    Collected,

    /// <summary>Its visit or its period has passed, and no receipt says that it stayed.</summary>
    Presumed,

    /// <summary>It is in the plan in force, and not known or presumed to have left.</summary>
    Promised,

    /// <summary>A revision or a cancellation took it back, but the agency may have come for it before that.</summary>
    Withdrawn,
}

/// <param name="AgencyId">As the run has it, which may be a merged record.</param>
/// <param name="Visit">Null for an agency with no calendar.</param>
/// <param name="MayHaveLeft">False only for promised food that is still in the building for certain.</param>
internal sealed record CustodyLine(string AgencyId, long LotId, DateOnly? Visit, Pounds Pounds, FoodState State, bool MayHaveLeft = true);

/// <summary>Where the food is that a period has promised. The lines add up to what <see cref="Holds"/> keeps for it, drafts aside.</summary>
internal sealed class Custody
{
    private readonly Installation bank;
    private readonly FoodBankDb db;
    private readonly IReadOnlyCollection<string>? agencyIds;
    private readonly IReadOnlyCollection<long>? lotIds;
    private readonly ILookup<string, Receipt> receipts;
    private readonly Dictionary<string, Pickup> pickups;
    private readonly Run? runWithMissingFood;

    /// <param name="agencyIds">Null for every agency.</param>
    /// <param name="lotIds">Null for every lot.</param>
    public Custody(
        Installation bank, FoodBankDb db, Period period, IReadOnlyCollection<string>? agencyIds = null, IReadOnlyCollection<long>? lotIds = null)
    {
        (this.bank, this.db, this.agencyIds, this.lotIds) = (bank, db, agencyIds, lotIds);
        IQueryable<Receipt> ofPeriod = db.Receipts.AsNoTracking().Where(row => row.Period == period);
        List<Receipt> stored = [.. agencyIds is null ? ofPeriod : ofPeriod.Where(row => agencyIds.Contains(row.AgencyId))];
        receipts = stored.ToLookup(receipt => receipt.AgencyId);

        Run? run = RunLookup.LastReleased(db, period);
        Dictionary<string, Order> orders = Order.AllIn(db, run?.Id, agencyIds, lotIds);

        // A receipt is spread over an agency's whole order, so some of its lots will not do.
        pickups = lotIds is null
            ? Pickup.Of(db, stored, runId => runId == run?.Id ? orders : Order.AllIn(db, runId, agencyIds))
            : Pickup.Of(db, stored);
        IEnumerable<CustodyLine> collected = pickups.SelectMany(
            pickup => pickup.Value.Collected.Where(line => lotIds?.Contains(line.LotId) != false),
            (pickup, line) => new CustodyLine(pickup.Key, line.LotId, line.Visit, line.Pounds, FoodState.Collected));
        if (run is not null && MissingFood.IsIn(db, run))
        {
            (runWithMissingFood, orders) = (run, WithoutMissingFood(run));
        }

        IEnumerable<CustodyLine> rest = run is null ? [] : orders.SelectMany(order => Uncollected(run, order.Key, order.Value));
        Lines = [.. collected, .. rest.Where(line => line.Pounds > Pounds.Zero)];
    }

    /// <summary>Collected, presumed and promised food.</summary>
    public IReadOnlyList<CustodyLine> Lines { get; }

    /// <summary>What these runs promised beyond <see cref="Lines"/>, where nothing shows that it stayed.</summary>
    public IEnumerable<CustodyLine> WithdrawnFrom(IEnumerable<Run> runs)
    {
        ILookup<(string, long), CustodyLine> known = Lines.Where(line => line.MayHaveLeft).ToLookup(line => (line.AgencyId, line.LotId));
        return runs.Where(run => !run.IsLive || run.Id == runWithMissingFood?.Id).SelectMany(WithinReach)
            .GroupBy(line => (line.AgencyId, line.LotId), (_, same) => same.OrderBy(line => line.Pounds).Last())
            .Select(line => line with { Pounds = line.Pounds - known[(line.AgencyId, line.LotId)].Total(other => other.Pounds) })
            .Where(line => line.Pounds > Pounds.Zero);
    }

    /// <summary>Whose food is missing depends on every agency's order and receipts.</summary>
    private Dictionary<string, Order> WithoutMissingFood(Run run)
    {
        bool returnsShortfalls = run.Status != RunStatus.Released || !db.Receipts.Any(row => row.Period == run.Period && !row.Settled);
        return MissingFood.OrdersWithout(bank, db, run, Pickup.In(db, run.Period), returnsShortfalls)
            .Where(pair => agencyIds?.Contains(pair.Key) != false)
            .ToDictionary(
                pair => pair.Key, pair => pair.Value with { Lines = [.. pair.Value.Lines.Where(line => lotIds?.Contains(line.LotId) != false)] });
    }

    private IEnumerable<CustodyLine> Uncollected(Run run, string agencyId, Order order)
    {
        Pickup pickup = pickups.GetValueOrDefault(agencyId) ?? new Pickup();
        bool inForce = run.Status == RunStatus.Released;
        bool isSettled = receipts[agencyId].All(receipt => receipt.Settled);
        DateOnly stoodUntil = Promise.StoodUntil(bank, run);
        foreach (PlanLine line in order.Lines)
        {
            DateOnly? visit = order.VisitOf(line);
            Pounds leftBehind = pickup.Returned(line, periodIsOver: true);
            Pounds unreported = line.Pounds - pickup.CollectedOf(line) - leftBehind;
            var rest = new CustodyLine(agencyId, line.LotId, visit, unreported, FoodState.Presumed);
            bool hasPassed = visit is DateOnly day ? day < stoodUntil || pickup.Visits.Contains(day) : inForce && run.LastDay < stoodUntil;
            if (hasPassed)
            {
                yield return rest;
            }
            else if (inForce)
            {
                yield return rest with { State = FoodState.Promised, MayHaveLeft = (visit ?? run.FirstDay) <= stoodUntil };
            }

            // A shortfall stays allocated until the period is settled.
            if (inForce)
            {
                Pounds waiting = leftBehind - pickup.Returned(line, isSettled);
                yield return rest with { Pounds = waiting, State = FoodState.Promised, MayHaveLeft = false };
            }
        }
    }

    /// <summary>For each agency and lot, what it could have fetched while the run stood, with no receipt to say whether it did.</summary>
    private IEnumerable<CustodyLine> WithinReach(Run run)
    {
        DateOnly stoodUntil = Promise.StoodUntil(bank, run);
        bool HasReceipt(string agencyId, long lotId, DateOnly? visit) => visit is DateOnly day
            ? pickups.GetValueOrDefault(agencyId)?.Visits.Contains(day) == true
            : receipts[agencyId].Any(receipt => receipt.LotId is null || receipt.LotId == lotId);

        return
            from order in Order.AllIn(db, run.Id, agencyIds, lotIds)
            from line in order.Value.Lines
            let visit = order.Value.VisitOf(line)
            where (visit ?? run.FirstDay) <= stoodUntil && !HasReceipt(order.Key, line.LotId, visit)
            group (line.Pounds, Visit: visit) by (AgencyId: order.Key, line.LotId) into same
            select new CustodyLine(
                same.Key.AgencyId, same.Key.LotId, same.Max(part => part.Visit), same.Total(part => part.Pounds), FoodState.Withdrawn);
    }
}
