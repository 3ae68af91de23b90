using System.Numerics;
using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Sets each agency's target: its exact share and what it is owed, moved as little as whole cases and the network allow.</summary>
internal static class Targets
{
    public static Picks Open(Network network, double[] exact, ShareReason[] reasons)
    {
        Situation situation = network.Situation;
        long[] units = [.. situation.Batches.Select(batch => batch.Unit).Distinct().DefaultIfEmpty(Batch.Pound)];
        long step = CommonStep(units), smallest = units.Min();

        // Only an agency's whole loose food is whole pounds, not that of each storage.
        (long Step, long Smallest)[] storages = [.. Enumerable.Range(0, Recipient.Storages)
            .Select(storage => situation.Batches.Where(batch => batch.Group.Storage == storage)
                .Select(batch => batch.Group.IsLoose ? 1 : batch.Unit).Distinct().DefaultIfEmpty(1).ToArray())
            .Select(stored => (CommonStep(stored), stored.Min()))];
        var picks = new Picks(network, [.. situation.Recipients.Select(who =>
        {
            long owed = OwedTo(who, exact[who.Index]), most = MostFor(who, owed);
            long Usable(long room, int storage) => Math.Min(room, most) < storages[storage].Smallest ? 0 : room.FloorTo(storages[storage].Step);
            return new Basket
            {
                Who = who,
                Exact = exact[who.Index],
                Owed = owed,
                Most = most < smallest ? 0 : most.FloorTo(step),

                // Aimed at a storage whose every case is too large for it, it would make up the gap with food that others depend on.
                StorageRoom = [.. who.StorageRoom.Select(Usable)],
                VisitSpaces = [.. who.VisitRoom.Select((rooms, storage) =>
                    rooms.Length == 0 ? null : new VisitSpace(who.Agency.Visits!, [.. rooms.Select(room => Usable(room, storage))]))],
                AtCeiling = reasons[who.Index] == ShareReason.Evenness,
                MinLine = situation.Request.MinLineAsPlanned,
            };
        })]);

        // Debts are paid from food that the policy would otherwise leave. The last term forgives the solver's last digits.
        double debts = picks.Baskets.Sum(basket => Math.Clamp(basket.Due, 0, basket.Most) - basket.Exact), shares = exact.Sum();
        picks.Unshipped = (long)(shares + Math.Max(0, debts) + Math.Max(1e-3, shares * 1e-12));
        Aim(picks, situation.LargestUnit);
        return picks;
    }

    /// <summary>What it cannot have yet because a case would pass its demand, although its capacity would hold one.</summary>
    public static double Awaited(Basket basket, long largestUnit) =>
        !basket.Who.IsPinned && (basket.Who.Agency.Capacity is not { } capacity || capacity.Hundredths - basket.Who.Kept >= basket.Most + largestUnit)
            ? Math.Max(0, basket.Due - basket.Most)
            : 0;

    /// <summary>A pin is the whole total. An agency whose kept food is all of its share has had its debt paid with that food.</summary>
    private static long OwedTo(Recipient who, double exact) => who.IsPinned || (who.Kept > 0 && exact < 1) ? 0 : who.Agency.Owed.Hundredths;

    private static long MostFor(Recipient who, long owed) => who.IsPinned ? who.Room
        : Math.Max(0, Math.Min(who.Demand + Math.Max(0, owed), who.Agency.Capacity?.Hundredths ?? long.MaxValue) - who.Kept);

    private static long CommonStep(IEnumerable<long> units) =>
        Math.Max(1, (long)units.Aggregate(BigInteger.Zero, (step, unit) => BigInteger.GreatestCommonDivisor(step, unit)));

    /// <summary>What some agencies cannot take goes to the rest: up to a case each, and beyond that in proportion to their shares.</summary>
    private static void Aim(Picks picks, long largestUnit)
    {
        SetTargets(picks, basket => Picks.ClaimOf(basket, Math.Min(basket.Most, basket.Due + (basket.AtCeiling || basket.Exact < 1 ? 0 : largestUnit)))
            with
        { Held = -basket.Due });
        double rest = picks.Unshipped - picks.Baskets.Sum(basket => basket.Target);

        // Rather than let large agencies run further and further ahead, cases wait for the small ones that are saving up for them.
        if (largestUnit > Batch.Pound && picks.Baskets.Any(basket => basket.Owed < 0))
        {
            long waiting = Math.Min(rest, picks.Baskets.Sum(basket => Awaited(basket, largestUnit))).FloorTo(largestUnit);
            picks.Unshipped -= waiting;
            rest -= waiting;
        }

        if (rest >= 1)
        {
            SetTargets(picks, basket => Picks.ClaimOf(basket, basket.AtCeiling ? basket.Target : basket.Most) with { Weight = basket.Exact + 1e-3 });
        }
    }

    private static void SetTargets(Picks picks, Func<Basket, Claim> claim)
    {
        foreach ((Basket basket, double target) in picks.Baskets.Zip(picks.Flow([.. picks.Baskets.Select(claim)], picks.GroupsLeft)))
        {
            basket.Target = target;
        }
    }
}
