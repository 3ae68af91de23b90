using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Optimization.Reserving;

/// <summary>
/// The food that may be reserved: it outlasts the wait, is neither promised nor kept, and some agency has room for it later.
/// Weights are in hundredths of a pound.
/// </summary>
internal sealed class KeepingFood
{
    private readonly PlanRequest request;

    /// <summary>By category, storage and program. The lots of each kind that keep longest come first.</summary>
    private readonly List<(PlanLot Lot, long Free)[]> kinds;

    public KeepingFood(PlanRequest request, Forecast forecast, LaterAgency[] later)
    {
        this.request = request;
        ILookup<long, PlanLine> kept = request.Agencies.SelectMany(agency => agency.Kept).ToLookup(line => line.LotId);
        (PlanLot Lot, long Free) Part(PlanLot lot)
        {
            Pounds taken = Pounds.Max(kept[lot.Id].Total(line => line.Pounds), forecast.Promised.GetValueOrDefault(lot.Id));
            long free = Math.Max(0, (lot.Pounds - taken).Hundredths), placed = 0;
            for (int i = 0; i < later.Length && placed < free; i++)
            {
                placed += later[i].MakeRoom(lot, free - placed);
            }

            return (lot, placed);
        }

        DateOnly until = forecast.Until;
        kinds =
        [
            .. request.Lots.Where(lot => lot.GoodUntil >= until)
                .OrderByDescending(lot => lot.GoodUntil).ThenByDescending(lot => lot.Id)
                .Select(Part).Where(part => part.Free > 0)
                .GroupBy(part => (part.Lot.Category.ToUpperInvariant(), part.Lot.Storage, part.Lot.Program.ToUpperInvariant()))
                .Select(kind => kind.ToArray()),
        ];
        Total = kinds.Sum(kind => kind.Sum(part => part.Free));
    }

    public long Total { get; }

    /// <summary>About so much, in whole cases or units. Every kind gives the same share, so that the period keeps its mix.</summary>
    public Dictionary<long, Pounds> Take(double amount)
    {
        Dictionary<long, Pounds> taken = [];
        double due = 0;
        foreach ((PlanLot Lot, long Free)[] kind in kinds)
        {
            // What whole cases left untaken of one kind is taken from the next.
            due += kind.Sum(part => part.Free) * (amount / Total);
            foreach ((PlanLot lot, long free) in kind)
            {
                long part = Rounded(lot, free, (long)Math.Round(due));
                if (part > 0)
                {
                    taken[lot.Id] = new Pounds(part);
                    due -= part;
                }
            }
        }

        return taken;
    }

    private long Rounded(PlanLot lot, long free, long due)
    {
        // A crumb of a loose lot would make a line that is not worth picking.
        bool leavesACrumb = due > 0 && free - due < request.MinLine.Hundredths;
        if (lot.CasePounds is null && (due >= free || leavesACrumb))
        {
            return free;
        }

        bool metric = request.Unit == WeightUnit.Kg;
        decimal step = lot.CasePounds is Pounds each
            ? (metric ? Kilograms.OfMetricCase(each) : null) ?? each.Hundredths
            : metric ? Kilograms.HundredthsOfAPound : Batch.Pound;

        // Kilograms are stored to the nearest hundredth of a pound, so whole ones may be half of that short.
        decimal steps = Math.Floor((Math.Clamp(due, 0, free) + 0.5m) / step);
        return Math.Min(free, (long)Math.Round(steps * step));
    }
}
