using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Amending;

/// <summary>Works out one repair across all live periods, without changing anything, and can then store it.</summary>
internal sealed class ShortagePlan
{
    private readonly Installation bank;
    private readonly FoodBankDb db;
    private readonly IReadOnlyDictionary<Lot, Pounds> wanted;
    private readonly List<ShortPeriod> periods = [];
    private Dictionary<long, PlanLot> lots = [];

    public ShortagePlan(Installation bank, FoodBankDb db, IReadOnlyDictionary<Lot, Pounds> wanted, bool needsApproval)
    {
        (this.bank, this.db, this.wanted) = (bank, db, wanted);
        Dictionary<long, Pounds> lacking = wanted.Where(pair => pair.Value > pair.Key.OnHand + Slack && pair.Key.Allocated > Pounds.Zero)
            .ToDictionary(pair => pair.Key.Id, pair => pair.Value - pair.Key.OnHand);
        if (lacking.Count > 0)
        {
            periods = ShortPeriod.All(bank, db, [.. lacking.Keys], needsApproval);
            Plan(lacking);
        }

        Dictionary<long, Pounds> freed = wanted.ToDictionary(pair => pair.Key.Id, pair => Pounds.Min(pair.Value, pair.Key.OnHand + GivenUp(pair.Key)));
        Pounds uncovered = wanted.Select(pair => pair.Value - freed[pair.Key.Id]).Where(rest => rest > Slack).Total(rest => rest);
        Outcome = new Shortage(freed, uncovered, [.. periods.SelectMany(Losses)])
        {
            AwaitingApproval = [.. periods.Where(period => period.AwaitsApproval).Select(period => period.Main.Period.ToString())],
        };
    }

    public Shortage Outcome { get; }

    private Pounds Slack => Portion.Slack(bank.Format.Unit);

    public void Store(Cause cause)
    {
        if (db.IsDryRun)
        {
            foreach (Lot lot in wanted.Keys)
            {
                (lot.Allocated, lot.OnHand) = (lot.Allocated - GivenUp(lot), lot.OnHand + GivenUp(lot));
            }

            return;
        }

        Dictionary<long, Pounds> onHand = wanted.Keys.ToDictionary(lot => lot.Id, lot => lot.OnHand);
        Amendment Of(IReadOnlyList<RepairedOrder> repaired) => new(repaired.ToDictionary(order => order.Order.Agency.Id, order => order.Lines))
        {
            Withdrawn = repaired.SelectMany(order => order.Taken).GroupBy(line => line.LotId).ToDictionary(
                lines => lines.Key, lines => Pounds.Min(Outcome.Freed[lines.Key], onHand[lines.Key] + lines.Total(line => line.Pounds))),
        };

        foreach (ShortPeriod period in periods.Where(period => period.GivesUpFood))
        {
            if (period.Repaired.Count > 0)
            {
                bool startsADraft = period is { AwaitsApproval: true, Main.Status: RunStatus.Released };
                Amendment amendment = startsADraft ? UnreleasedRepairs.AddTo(Of(period.Repaired), bank, db, period.Main) : Of(period.Repaired);
                Amendments.StoreUnsettled(bank, db, period.Main, amendment, cause, draft: period.AwaitsApproval);
            }

            // A draft must stay the period's latest revision, so it is stored again even if none of it changes.
            if (period.DraftBeside is Run draft && period.Repaired.Count + period.RepairedInDraft.Count > 0)
            {
                Amendments.StoreUnsettled(bank, db, draft, Of(period.RepairedInDraft), cause, draft: true);
            }

            period.MarkMissing();
            Holds.Settle(bank, db, period.Main.Period, period.Pickups);
        }
    }

    private Pounds GivenUp(Lot lot) => periods.Total(period => period.GivenUp(lot.Id));

    private void Plan(Dictionary<long, Pounds> lacking)
    {
        foreach (ShortPeriod period in periods)
        {
            foreach (long lotId in lacking.Keys.ToList())
            {
                lacking[lotId] -= period.GiveUpSpare(lotId, lacking[lotId]);
            }
        }

        List<long> onShelf = [.. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).Select(lot => lot.Id)];
        IEnumerable<OpenOrder> allOrders = periods.SelectMany(period => period.Orders.Concat(period.DraftOrders));
        lots = OpenOrders.Lots(bank, db, allOrders, onShelf.Union(wanted.Keys.Select(lot => lot.Id)));
        foreach ((Lot lot, Pounds pounds) in wanted)
        {
            AddFree(lot.Id, -Pounds.Min(pounds, lots[lot.Id].Pounds));
        }

        IReadOnlyList<RepairedOrder> repaired = Repaired(lacking, [.. periods.SelectMany(period => period.Orders)]);
        periods.ForEach(period => period.Accept(repaired));
        TakeFromShelf(repaired);
        foreach (ShortPeriod period in periods.Where(period => period.DraftBeside is not null && period.GivesUpFood))
        {
            period.RepairedInDraft = RepairedDraft(period);
        }
    }

    /// <summary>A draft and the run in force use the same food, so the draft may have what replaced food in that run too.</summary>
    private IReadOnlyList<RepairedOrder> RepairedDraft(ShortPeriod period)
    {
        PlanLine[] shared = [.. period.Repaired.SelectMany(order => order.Given)];
        Array.ForEach(shared, line => AddFree(line.LotId, line.Pounds));
        IReadOnlyList<RepairedOrder> repaired = Repaired(period.ExcessInDraft(), period.DraftOrders);
        TakeFromShelf(repaired);
        Array.ForEach(shared, line => AddFree(line.LotId, -line.Pounds));
        return repaired;
    }

    private IReadOnlyList<RepairedOrder> Repaired(Dictionary<long, Pounds> shortages, List<OpenOrder> orders) =>
        Repair.Of(new RepairRequest(shortages, orders, lots)
        {
            Unit = bank.Format.Unit,
            MinLine = Pounds.Of(bank.Settings.Planning.MinLinePounds),
        });

    private void TakeFromShelf(IEnumerable<RepairedOrder> repaired)
    {
        foreach (PlanLine line in repaired.SelectMany(order => order.Given))
        {
            AddFree(line.LotId, -line.Pounds);
        }
    }

    private void AddFree(long lotId, Pounds pounds) => lots[lotId] = lots[lotId] with { Pounds = lots[lotId].Pounds + pounds };

    private IEnumerable<Shortage.Loss> Losses(ShortPeriod period)
    {
        IReadOnlyList<RepairedOrder> repaired = period.Repaired.Count > 0 ? period.Repaired : period.RepairedInDraft;
        bool draft = period.Repaired.Count == 0 || period.AwaitsApproval || period.Main.Status == RunStatus.Draft;
        Dictionary<long, Lot> named = db.LotsWithIds(repaired.SelectMany(order => order.Taken.Concat(order.Given)).Select(line => line.LotId).Distinct())
            .ToDictionary(lot => lot.Id);
        Shortage.Food[] Foods(IEnumerable<PlanLine> lines) =>
            [.. lines.GroupBy(line => named[line.LotId], (lot, parts) => new Shortage.Food(lot.Code, lot.Product, parts.Total(line => line.Pounds)))];

        return repaired.OrderBy(order => order.Order.Agency.Name, StringComparer.InvariantCultureIgnoreCase).Select(order => new Shortage.Loss(
            period.Main.Period.ToString(), draft, order.Order.Agency.Id, order.Order.Agency.Name,
            Foods(order.Taken), Foods(order.Given), order.Lines.Total(line => line.Pounds)));
    }
}
