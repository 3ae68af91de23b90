using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Amending;

/// <summary>One period's part in a repair: what it holds of the short lots, and what it gives up.</summary>
internal sealed class ShortPeriod
{
    private readonly FoodBankDb db;
    private readonly bool waits;
    private readonly Dictionary<long, Pounds> held;
    private readonly Dictionary<long, Pounds> gone;
    private readonly Dictionary<long, Pounds> givenUp = [];

    private ShortPeriod(Installation bank, FoodBankDb db, Period period, List<long> lotIds, bool needsApproval)
    {
        this.db = db;
        (Run? released, Run? draft) = (RunLookup.Released(db, period), RunLookup.Draft(db, period));
        waits = needsApproval && released is not null;
        Main = (waits ? draft ?? released : released ?? draft)!;
        DraftBeside = Main == draft ? null : draft;

        Pickups = Pickup.In(db, period);
        long[] runIds = [.. new[] { RunLookup.LastReleased(db, period), draft }.OfType<Run>().Select(run => run.Id)];
        List<string> agencyIds =
            [.. db.AllocationLines.Where(line => runIds.Contains(line.RunId) && lotIds.Contains(line.LotId)).Select(line => line.AgencyId).Distinct()];
        var promise = new Promise(bank, db, period, Pickups, agencyIds);
        Orders = OpenOrders.WithLots(bank, db, Main, promise, lotIds);
        DraftOrders = DraftBeside is null ? [] : OpenOrders.WithLots(bank, db, DraftBeside, promise, lotIds);
        held = Holds.Of(db, period);
        gone = agencyIds.Union(Pickups.Keys).SelectMany(agencyId => promise.Frozen(agencyId))
            .GroupBy(line => line.LotId).ToDictionary(lines => lines.Key, lines => lines.Total(line => line.Pounds));
    }

    /// <summary>The run that is repaired first: the one in force, unless the repair has to wait in a draft.</summary>
    public Run Main { get; }

    public Run? DraftBeside { get; }

    public Dictionary<string, Pickup> Pickups { get; }

    public List<OpenOrder> Orders { get; }

    public List<OpenOrder> DraftOrders { get; }

    public IReadOnlyList<RepairedOrder> Repaired { get; private set; } = [];

    public IReadOnlyList<RepairedOrder> RepairedInDraft { get; set; } = [];

    public bool GivesUpFood => Repaired.Count > 0 || givenUp.Values.Any(pounds => pounds > Pounds.Zero);

    public bool AwaitsApproval => waits && GivesUpFood;

    /// <summary>The periods that may still give some of the lots. A released one that is over has nothing left to collect.</summary>
    public static List<ShortPeriod> All(Installation bank, FoodBankDb db, List<long> lotIds, bool needsApproval)
    {
        DateOnly today = bank.Today;
        List<Period> periods =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Draft || (run.Status == RunStatus.Released && run.LastDay >= today))
                .Where(run => db.RunLots.Any(lot => lot.RunId == run.Id && lotIds.Contains(lot.LotId) && lot.Allocated > Pounds.Zero))
                .Select(run => run.Period).Distinct(),
        ];
        return
        [
            .. periods.Where(period => !period.IsOver(today) || RunLookup.Released(db, period) is null).OrderBy(period => period.FirstDay)
                .Select(period => new ShortPeriod(bank, db, period, lotIds, needsApproval)),
        ];
    }

    public Pounds GivenUp(long lotId) => givenUp.GetValueOrDefault(lotId);

    /// <summary>Gives up food that it holds only for its other run. Returns how much.</summary>
    public Pounds GiveUpSpare(long lotId, Pounds most) =>
        GiveUp(lotId, Pounds.Min(most, held.GetValueOrDefault(lotId) - Used(Orders, lotId)));

    /// <summary>Takes its own orders out of a repair of all periods.</summary>
    public void Accept(IEnumerable<RepairedOrder> repaired)
    {
        var own = new HashSet<OpenOrder>(Orders, ReferenceEqualityComparer.Instance);
        Repaired = [.. repaired.Where(order => own.Contains(order.Order))];
        foreach (PlanLine line in Repaired.SelectMany(order => order.Taken))
        {
            GiveUp(line.LotId, line.Pounds);
        }
    }

    /// <summary>By lot id, what the draft uses beyond what the period keeps.</summary>
    public Dictionary<long, Pounds> ExcessInDraft() => givenUp.Keys.ToDictionary(lotId => lotId, lotId => Used(DraftOrders, lotId) - Kept(lotId));

    /// <summary>Notes what a live run still promises beyond what the period keeps, so that the period does not hold it.</summary>
    public void MarkMissing()
    {
        foreach (Run run in new[] { RunLookup.Released(db, Main.Period), RunLookup.Draft(db, Main.Period) }.OfType<Run>())
        {
            foreach (long lotId in givenUp.Keys.Where(lotId => givenUp[lotId] > Pounds.Zero))
            {
                IQueryable<RunLot> copy = db.RunLots.Where(lot => lot.RunId == run.Id && lot.LotId == lotId);
                Pounds allocated = copy.Select(lot => lot.Allocated).SingleOrDefault();
                if (allocated > Kept(lotId) && allocated - Returned(run, lotId) > Kept(lotId))
                {
                    Pounds missing = allocated - Kept(lotId);
                    copy.ExecuteUpdate(set => set.SetProperty(lot => lot.Missing, missing));
                }
            }
        }
    }

    private static Pounds Used(List<OpenOrder> orders, long lotId) =>
        orders.SelectMany(order => order.Lines.Where(line => line.LotId == lotId).Beyond(order.Returned)).Total(line => line.Pounds);

    private Pounds Returned(Run run, long lotId) => Order.AllIn(db, run.Id, [.. Pickups.Keys]).Total(pair =>
        pair.Value.Lines.Where(line => line.LotId == lotId).Total(line => Pickups[pair.Key].Returned(line, periodIsOver: false)));

    private Pounds Kept(long lotId) => held.GetValueOrDefault(lotId) - GivenUp(lotId);

    /// <summary>Food that has left is never given up, whatever a draft says.</summary>
    private Pounds GiveUp(long lotId, Pounds most)
    {
        Pounds pounds = Pounds.Max(Pounds.Zero, Pounds.Min(most, Kept(lotId) - gone.GetValueOrDefault(lotId)));
        givenUp[lotId] = GivenUp(lotId) + pounds;
        return pounds;
    }
}
