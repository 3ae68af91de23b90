using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning.Metric;

/// <summary>
/// Plans in whole kilograms. The planner is given every weight in hundredths of a kilogram, where it is exact,
/// and its plan is turned back into pounds. Kept food never makes the round trip, so it keeps its stored weight.
/// </summary>
internal sealed class MetricPlanning
{
    private const double PoundsPerKilogram = (double)Formatter.PoundsPerKilogram;

    private readonly PlanRequest request;
    private readonly Dictionary<long, MetricLot> lots;
    private readonly PlanAgency[] agencies;

    public MetricPlanning(PlanRequest request)
    {
        this.request = request;
        ILookup<long, PlanLine> kept = request.Agencies.SelectMany(agency => agency.Kept).ToLookup(line => line.LotId);
        lots = request.Lots.ToDictionary(lot => lot.Id, lot => new MetricLot(lot, Total(kept[lot.Id])));
        Dictionary<long, Storage> storageOf = request.Lots.ToDictionary(lot => lot.Id, lot => lot.Storage);
        agencies = [.. request.Agencies.Select(agency => InKilograms(agency, storageOf))];
    }

    /// <summary>The kilograms that a weight reads as, in hundredths.</summary>
    public static Pounds Read(Pounds pounds) => Pounds.Of(Kilograms.Read(pounds));

    public static Pounds Nearest(Pounds pounds) => Pounds.Of(Kilograms.Nearest(pounds));

    public Plan Plan(Func<PlanRequest, Plan> planner)
    {
        ILookup<long, PlanLine> kept = agencies.SelectMany(agency => agency.Kept).ToLookup(line => line.LotId);
        IEnumerable<PlanLot> offered = request.Lots.Select(lot => lot with
        {
            Pounds = new Pounds(lots[lot.Id].Planned) + Total(kept[lot.Id]),
            CasePounds = lots[lot.Id].CaseSize,
        });
        try
        {
            return InPounds(planner(request with { Agencies = agencies, Lots = [.. offered], CatchUp = request.CatchUp?.Converted(Nearest) }));
        }
        catch (ImpossiblePinException error)
        {
            throw new ImpossiblePinException(InPounds(error.Problems[0]));
        }
    }

    private static Pounds Total(IEnumerable<PlanLine> lines) => lines.Total(line => line.Pounds);

    /// <summary>A weight above zero stays so, since zero means closed or without need.</summary>
    private static Pounds ReadAboveZero(Pounds pounds) => pounds > Pounds.Zero ? Pounds.Max(Read(pounds), new Pounds(1)) : pounds;

    /// <summary>Converts the room that kept food leaves under a limit, so that no rounding of that food can widen it.</summary>
    private static Pounds Limit(Pounds limit, IEnumerable<PlanLine> kept)
    {
        (Pounds stored, Pounds planned) = (Total(kept), kept.Total(line => ReadAboveZero(line.Pounds)));
        return stored == Pounds.Zero || limit == Pounds.Zero ? ReadAboveZero(limit)
            : Read(limit) == Read(stored) ? planned
            : limit > stored ? planned + Read(limit - stored)
            : Pounds.Min(ReadAboveZero(limit), planned - new Pounds(1));
    }

    /// <summary>By lot, what lines hold beyond the kept ones.</summary>
    private static Dictionary<long, long> Beyond(IEnumerable<PlanLine> kept, IEnumerable<PlanLine> lines) => lines
        .Concat(kept.Select(line => line with { Pounds = -line.Pounds }))
        .GroupBy(line => line.LotId, (lot, parts) => (Lot: lot, Amount: Total(parts).Hundredths))
        .Where(line => line.Amount > 0)
        .ToDictionary();

    /// <summary>Cuts each lot's amount into the visits that it has in the other unit.</summary>
    /// <param name="convert">Given a lot and a running sum of its lines, that sum in the amounts' unit.</param>
    private static IEnumerable<PlanLine> ByVisit(Dictionary<long, long> amounts, PlanLine[] model, Func<long, long, long> convert)
    {
        foreach (IGrouping<long, PlanLine> lot in model.GroupBy(line => line.LotId).Where(lot => amounts.ContainsKey(lot.Key)))
        {
            long whole = Total(lot).Hundredths, sum = 0, given = 0;
            foreach (PlanLine line in lot)
            {
                sum += line.Pounds.Hundredths;
                long upTo = sum == whole ? amounts[lot.Key] : Math.Min(amounts[lot.Key], convert(lot.Key, sum));
                yield return line with { Pounds = new Pounds(upTo - given) };
                given = upTo;
            }
        }
    }

    private static long? InPounds(long? hundredths) => (long?)(hundredths * Formatter.PoundsPerKilogram + (0.5m * Math.Sign(hundredths ?? 0)));

    private static Message InPounds(Message message) => Message.Of(message.Parts.Select(part =>
        part with { Hundredths = InPounds(part.Hundredths), RoundedHundredths = InPounds(part.RoundedHundredths) }));

    private PlanAgency InKilograms(PlanAgency agency, Dictionary<long, Storage> storageOf)
    {
        Pounds? Stated(Pounds? limit, Storage? storage = null) => limit is Pounds stated
            ? Limit(stated, agency.Kept.Where(line => storage is null || storageOf.GetValueOrDefault(line.LotId) == storage))
            : null;

        PlanLine[] kept = [.. agency.Kept.Select(line => line with { Pounds = ReadAboveZero(line.Pounds) })];
        IEnumerable<PlanLine> earlier =
            ByVisit(EarlierLines(agency), agency.Previous.Beyond(agency.Kept), (lot, stored) => lots[lot].ToPlanned(stored));
        return agency with
        {
            Demand = Limit(agency.Demand, agency.Kept),
            Capacity = Stated(agency.Capacity),
            Refrigerated = Stated(agency.Refrigerated, Storage.Refrigerated),
            Frozen = Stated(agency.Frozen, Storage.Frozen),
            RefrigeratedAtVisit = agency.RefrigeratedAtVisit is Pounds refrigerated ? ReadAboveZero(refrigerated) : null,
            FrozenAtVisit = agency.FrozenAtVisit is Pounds frozen ? ReadAboveZero(frozen) : null,
            Pinned = Stated(agency.Pinned),
            Owed = Nearest(agency.Owed),
            Kept = kept,
            Previous = kept.Concat(earlier).Merged(),
        };
    }

    /// <summary>Its loose lines were whole kilograms in all. If they do not convert to that, they are taken as they read.</summary>
    private Dictionary<long, long> EarlierLines(PlanAgency agency)
    {
        Dictionary<long, long> stored = Beyond(agency.Kept, agency.Previous.Where(line => lots.ContainsKey(line.LotId)));
        Dictionary<long, long> planned = stored.ToDictionary(line => line.Key, line => lots[line.Key].ToPlanned(line.Value));
        long[] loose = [.. stored.Keys.Where(lot => lots[lot].CaseSize is null)];
        if (loose.Sum(lot => planned[lot]) % Batch.Pound != 0)
        {
            Array.ForEach(loose, lot => planned[lot] = Read(new Pounds(stored[lot])).Hundredths);
        }

        return planned;
    }

    private Plan InPounds(Plan plan)
    {
        MetricShare[] added =
        [
            .. request.Agencies.Select((agency, i) => new MetricShare(
                agency,
                Planned: Beyond(agencies[i].Kept, plan.Shares[i].Lines),
                PlannedBefore: Beyond(agencies[i].Kept, agencies[i].Previous),
                StoredBefore: Beyond(agency.Kept, agency.Previous))),
        ];
        Dictionary<long, long> left = LineRounding.Round(lots, added);
        return plan with
        {
            Shares = [.. plan.Shares.Select((share, i) => InPounds(share, agencies[i], added[i]))],
            Leftovers = new SortedDictionary<long, LeftoverReason>(left.Where(lot => lot.Value > 0).ToDictionary(
                lot => lot.Key, lot => plan.Leftovers.GetValueOrDefault(lot.Key, LeftoverReason.Rounding))),
            TradeOff = [.. plan.TradeOff.Select(point => point with { Allocated = point.Allocated * PoundsPerKilogram })],
            Warnings = [.. plan.Warnings.Select(InPounds)],
        };
    }

    /// <summary>A lot whose lines a revision did not change keeps their stored weights.</summary>
    private static IEnumerable<PlanLine> StoredLines(PlanShare share, PlanAgency planned, MetricShare added)
    {
        PlanLine[] now = share.Lines.Beyond(planned.Kept), before = planned.Previous.Beyond(planned.Kept);
        ILookup<long, PlanLine> storedBefore = added.Agency.Previous.Beyond(added.Agency.Kept).ToLookup(line => line.LotId);
        HashSet<long> changed = [.. now.Except(before).Concat(before.Except(now)).Select(line => line.LotId)];
        long InProportion(long lot, long part) => (long)Math.Round((decimal)part * added.Stored[lot] / added.Planned[lot]);
        return ByVisit(added.Stored, now, InProportion).GroupBy(line => line.LotId).SelectMany(lot =>
            !changed.Contains(lot.Key) && Total(storedBefore[lot.Key]) == Total(lot) ? storedBefore[lot.Key] : lot);
    }

    private static PlanShare InPounds(PlanShare share, PlanAgency planned, MetricShare added)
    {
        PlanAgency agency = added.Agency;
        PlanLine[] lines = agency.Kept.Concat(StoredLines(share, planned, added)).Merged();
        double exactAdded = Math.Max(0, share.ExactPounds - Total(planned.Kept).Value) * PoundsPerKilogram;
        return share with
        {
            Lines = lines,
            Pounds = Total(lines),
            ExactPounds = Total(agency.Kept).Value + exactAdded,
            CatchUp = Pounds.Of(share.CatchUp.Value * PoundsPerKilogram),
            Owed = share.Owed == planned.Owed ? agency.Owed : Pounds.Of(share.Owed.Value * PoundsPerKilogram),
        };
    }
}
