using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning.Metric;

/// <summary>An agency's lines beyond what it keeps, by lot: planned in hundredths of a kilogram, stored in those of a pound.</summary>
internal sealed record MetricShare(
    PlanAgency Agency,
    Dictionary<long, long> Planned,
    Dictionary<long, long> PlannedBefore,
    Dictionary<long, long> StoredBefore)
{
    public Dictionary<long, long> Stored { get; } = [];
}

/// <summary>
/// Rounds planned kilograms to hundredths of a pound so that each lot adds up exactly. A lot's odd hundredths go to whoever
/// rounding has shorted most so far, so that no agency's total drifts, nor that of the food left over.
/// </summary>
internal static class LineRounding
{
    /// <summary>Fills in each share's stored lines.</summary>
    /// <returns>What is left of each lot.</returns>
    public static Dictionary<long, long> Round(Dictionary<long, MetricLot> lots, MetricShare[] shares)
    {
        var stock = new Account(null);
        ILookup<long, Part> lines = shares.Select(share => new Account(share))
            .SelectMany(account => account.Lines.Select(line => (Lot: line.Key, Part: new Part(account, line.Value))))
            .ToLookup(line => line.Lot, line => line.Part);
        Dictionary<long, long> left = [];
        foreach ((long id, MetricLot lot) in lots.OrderBy(pair => pair.Key))
        {
            var leftover = new Part(stock, lot.Planned - lines[id].Sum(line => line.Planned));
            Weigh(id, lot, [.. lines[id]], leftover);
            RoundToLot(lot, [.. lines[id], leftover]);
            foreach (Part line in lines[id])
            {
                line.Account.Share?.Stored.Add(id, line.Stored);
            }

            left[id] = leftover.Stored;
        }

        return left;
    }

    /// <summary>A line that a revision did not change keeps its stored weight, or its agency would be told of a change.</summary>
    private static void Weigh(long id, MetricLot lot, List<Part> lines, Part leftover)
    {
        List<Part> unchanged = lines.FindAll(line => line.Account.StoredBefore(id, line.Planned) is not null);
        List<Part> changed = [.. lines.Except(unchanged)];
        lines.ForEach(line => line.Exact = line.Account.StoredBefore(id, line.Planned) ?? lot.ToStored(line.Planned));
        leftover.Exact = lot.Stored - lines.Sum(line => line.Exact);

        // The others take up the difference, unless it is more than rounding: then the lot itself has changed.
        decimal difference = unchanged.Sum(line => lot.ToStored(line.Planned) - line.Exact);
        long others = lot.Planned - unchanged.Sum(line => line.Planned);
        bool isRounding = Math.Abs(difference) <= Math.Min(unchanged.Count + 1, others / 2m) + 1e-9m;
        if (!isRounding || (lot.HasBrokenCase && leftover.Exact < 0))
        {
            lines.ForEach(line => line.Exact = lot.ToStored(line.Planned));
        }
        else if (!lot.HasBrokenCase)
        {
            changed.ForEach(line => line.Exact += difference * line.Planned / others);
        }

        leftover.Exact = lot.Stored - lines.Sum(line => line.Exact);
    }

    private static void RoundToLot(MetricLot lot, List<Part> parts)
    {
        foreach (Part part in parts)
        {
            // Decimal division leaves a last digit that must not cost a hundredth.
            part.Exact = Math.Round(part.Exact, 9);
            part.Stored = (long)Math.Floor(part.Exact);
            part.Account.Shorted += (part.Planned * Formatter.PoundsPerKilogram) - part.Stored;
        }

        IEnumerable<Part> turns = parts.Where(part => part.Exact > part.Stored)
            .OrderByDescending(part => part.Account.HasRoom)
            .ThenByDescending(part => part.Account.Shorted)
            .ThenBy(part => part.Account.Share?.Agency.Id, StringComparer.Ordinal);
        foreach (Part part in turns.Take((int)(lot.Stored - parts.Sum(part => part.Stored))).ToList())
        {
            part.Stored++;
            part.Account.Shorted--;
        }
    }

    /// <summary>One line, or the leftover, of one lot.</summary>
    private sealed class Part(Account account, long planned)
    {
        public Account Account => account;

        public long Planned => planned;

        public decimal Exact { get; set; }

        public long Stored { get; set; }
    }

    /// <param name="share">Null for the food left over.</param>
    private sealed class Account(MetricShare? share)
    {
        /// <summary>The hundredths of a pound between its planned total and the limit that is nearest.</summary>
        private readonly decimal spare = share is null ? decimal.MaxValue : Spare(share);

        public MetricShare? Share => share;

        public Dictionary<long, long> Lines => share?.Planned ?? [];

        /// <summary>How many hundredths of a pound its lines so far fall short of their kilograms.</summary>
        public decimal Shorted { get; set; }

        /// <summary>Whether one more hundredth leaves it within its limit.</summary>
        public bool HasRoom => 1 - Shorted <= spare;

        public long? StoredBefore(long lot, long planned) =>
            share is not null && share.PlannedBefore.GetValueOrDefault(lot) == planned ? share.StoredBefore[lot] : null;

        private static decimal Spare(MetricShare share)
        {
            PlanAgency agency = share.Agency;
            Pounds needed = agency.Demand + Pounds.Max(agency.Owed, Pounds.Zero);
            Pounds room = (agency.Pinned ?? Pounds.Min(needed, agency.Capacity ?? needed)) - agency.Kept.Total(line => line.Pounds);
            return room.Hundredths - (share.Planned.Values.Sum() * Formatter.PoundsPerKilogram) + 1e-9m;
        }
    }
}
