using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>What one agency's receipts for a period say about each of its lines.</summary>
internal sealed class Pickup
{
    private readonly Dictionary<(long LotId, DateOnly? Visit), Pounds> collected = [];

    /// <summary>For each line that a receipt speaks of: the pounds that were promised when the receipt was recorded.</summary>
    private readonly Dictionary<(long LotId, DateOnly? Visit), Pounds> promised = [];
    private readonly Dictionary<(long LotId, DateOnly? Visit), Pounds> declined = [];
    private readonly HashSet<DateOnly> visits = [];

    public IEnumerable<PlanLine> Collected =>
        collected.Where(pair => pair.Value > Pounds.Zero).Select(pair => new PlanLine(pair.Key.LotId, pair.Value, pair.Key.Visit));

    /// <summary>The visits that have a receipt.</summary>
    public IReadOnlySet<DateOnly> Visits => visits;

    public Pounds Total => collected.Total(pair => pair.Value);

    /// <summary>It wants nothing more in the period. A receipt that names a visit declines only the rest of that visit.</summary>
    public bool Declined { get; private set; }

    /// <summary>Receipted pounds beyond what was allocated. Such receipts are refused.</summary>
    public Pounds Excess { get; private set; }

    /// <summary>By agency id, for the agencies that have a receipt.</summary>
    public static Dictionary<string, Pickup> In(FoodBankDb db, Period period) =>
        Of(db, [.. db.Receipts.AsNoTracking().Where(row => row.Period == period)]);

    /// <param name="ordersIn">Gives a run's orders by its id, for a caller that has read them or needs only some.</param>
    public static Dictionary<string, Pickup> Of(
        FoodBankDb db, IReadOnlyList<Receipt> receiptsOfOnePeriod, Func<long, Dictionary<string, Order>>? ordersIn = null)
    {
        var pickups = new Dictionary<string, Pickup>();
        foreach (IGrouping<long, Receipt> underRun in receiptsOfOnePeriod.GroupBy(receipt => receipt.RunId).OrderBy(group => group.Key))
        {
            Dictionary<long, DateOnly> goodUntil = db.RunLots.Where(lot => lot.RunId == underRun.Key)
                .Select(lot => new { lot.LotId, lot.GoodUntil }).ToDictionary(lot => lot.LotId, lot => lot.GoodUntil);
            Dictionary<string, Order> orders = ordersIn?.Invoke(underRun.Key)
                ?? Order.AllIn(db, underRun.Key, [.. underRun.Select(receipt => receipt.AgencyId).Distinct()]);
            foreach (IGrouping<string, Receipt> receipts in underRun.GroupBy(receipt => receipt.AgencyId))
            {
                Order order = orders.GetValueOrDefault(receipts.Key, Order.None);
                PlanLine[] soonestFirst = [.. order.Lines.OrderBy(line => goodUntil[line.LotId]).ThenBy(line => line.LotId)];
                Pickup pickup = pickups[receipts.Key] = pickups.GetValueOrDefault(receipts.Key) ?? new Pickup();
                pickup.Add([.. receipts], order with { Lines = soonestFirst });
            }
        }

        return pickups;
    }

    public Pounds CollectedOf(PlanLine line) => collected.GetValueOrDefault(Key(line));

    /// <summary>The part of a line in force that goes back to stock. Food that no receipt speaks of never does.</summary>
    public Pounds Returned(PlanLine line, bool periodIsOver)
    {
        Pounds spokenOf = (periodIsOver ? promised : declined).GetValueOrDefault(Key(line));
        return Pounds.Max(Pounds.Zero, Pounds.Min(line.Pounds, spokenOf) - CollectedOf(line));
    }

    private static (long, DateOnly?) Key(PlanLine line) => (line.LotId, line.Visit);

    /// <summary>The most exact receipts go first, so that the others fill what those leave.</summary>
    private void Add(Receipt[] receipts, Order order)
    {
        var exactFirst = receipts.Select(receipt => (Receipt: receipt, Visit: order.VisitOf(receipt)))
            .OrderBy(row => row.Receipt.Visit is null).ThenBy(row => row.Visit is null)
            .ThenBy(row => row.Receipt.LotId is null).ThenBy(row => row.Visit);
        foreach ((Receipt receipt, DateOnly? visit) in exactFirst)
        {
            // A receipt for no lot in particular fills the lines without one of their own first, so that its shortfall falls on those that keep longest.
            IEnumerable<PlanLine> lines = receipt.LotId is long lotId
                ? order.Lines.Where(line => line.LotId == lotId)
                : order.Lines.OrderBy(line => receipts.Any(other => other.LotId == line.LotId));
            Fill(receipt, visit, lines.GroupBy(order.VisitOf));
            Declined |= receipt is { Declined: true, Visit: null };
        }

        visits.UnionWith(order.Visits.Where(visit => order.At(visit).Any() && order.At(visit).All(line => CollectedOf(line) >= line.Pounds)));
    }

    /// <summary>Pounds beyond the visit of a receipt's date count toward the agency's other visits, earliest first.</summary>
    private void Fill(Receipt receipt, DateOnly? ownVisit, IEnumerable<IGrouping<DateOnly?, PlanLine>> linesByVisit)
    {
        Pounds left = receipt.Pounds;
        IEnumerable<IGrouping<DateOnly?, PlanLine>> reached = linesByVisit
            .Where(lines => receipt.Visit is null || lines.Key == receipt.Visit)
            .OrderBy(lines => lines.Key != ownVisit).ThenBy(lines => lines.Key);
        foreach (IGrouping<DateOnly?, PlanLine> lines in reached)
        {
            Pounds taken = Take(lines, left);
            left -= taken;

            // A receipt for one visit returns no food of another, unless it declines the rest of the period.
            bool speaksOfIt = ownVisit is null || lines.Key == ownVisit || (receipt.Declined && !(lines.Key < ownVisit));
            if (!speaksOfIt)
            {
                continue;
            }

            foreach (PlanLine line in lines)
            {
                promised[Key(line)] = line.Pounds;
                if (receipt.Declined)
                {
                    declined[Key(line)] = line.Pounds;
                }
            }

            if (taken > Pounds.Zero && lines.Key is DateOnly visit)
            {
                visits.Add(visit);
            }
        }

        if (ownVisit is DateOnly own)
        {
            visits.Add(own);
        }

        Excess += left;
    }

    private Pounds Take(IEnumerable<PlanLine> lines, Pounds most)
    {
        Pounds taken = Pounds.Zero;
        foreach (PlanLine line in lines)
        {
            Pounds more = Pounds.Max(Pounds.Zero, Pounds.Min(most - taken, line.Pounds - CollectedOf(line)));
            collected[Key(line)] = CollectedOf(line) + more;
            taken += more;
        }

        return taken;
    }
}
