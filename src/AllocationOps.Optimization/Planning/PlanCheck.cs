using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>Checks a finished plan against its request in one pass. It shares no code with the planner, so that one fault cannot fool both.</summary>
internal static class PlanCheck
{
    /// <exception cref="PlanningException">The plan breaks a limit.</exception>
    public static void Verify(PlanRequest request, Plan plan)
    {
        if (!plan.Shares.Select(share => share.AgencyId).SequenceEqual(request.Agencies.Select(agency => agency.Id)))
        {
            throw Broken($"it does not have one share for each agency");
        }

        Dictionary<long, PlanLot> lots = request.Lots.ToDictionary(lot => lot.Id);
        Dictionary<long, Pounds> left = request.Lots.ToDictionary(lot => lot.Id, lot => lot.Pounds);
        foreach ((PlanAgency agency, PlanShare share) in request.Agencies.Zip(plan.Shares))
        {
            if (Fault(agency, share, lots, request.Unit) is Message fault)
            {
                throw Broken($"{agency.Name} {fault}");
            }

            foreach (PlanLine line in share.Lines)
            {
                left[line.LotId] -= line.Pounds;
            }
        }

        foreach ((long lot, Pounds pounds) in left)
        {
            if (pounds < Pounds.Zero)
            {
                throw Broken($"it gives out {-pounds} more of lot {lot} than there is");
            }

            if (pounds > Pounds.Zero != plan.Leftovers.ContainsKey(lot))
            {
                throw Broken($"its leftovers are wrong about lot {lot}");
            }
        }
    }

    private static Message? Fault(PlanAgency agency, PlanShare share, Dictionary<long, PlanLot> lots, WeightUnit unit)
    {
        Dictionary<(long Lot, DateOnly? Visit), Pounds> added = [];
        if (share.Lines.Any(line =>
            line.Pounds <= Pounds.Zero || !lots.ContainsKey(line.LotId) || !added.TryAdd((line.LotId, line.Visit), line.Pounds)))
        {
            return $"has a line that is empty, repeated or of an unknown lot";
        }

        if (share.Lines.Total(line => line.Pounds) != share.Pounds)
        {
            return $"has lines that do not add up to its {share.Pounds}";
        }

        foreach (PlanLine kept in agency.Kept)
        {
            added[(kept.LotId, kept.Visit)] = added.GetValueOrDefault((kept.LotId, kept.Visit)) - kept.Pounds;
        }

        if (added.Values.Any(pounds => pounds < Pounds.Zero))
        {
            return $"loses food that it was to keep";
        }

        // Kept food stays even past today's limits, so only what is added to it answers to them.
        (PlanLot Lot, DateOnly? Visit, Pounds Pounds)[] fresh =
            [.. added.Where(line => line.Value > Pounds.Zero).Select(line => (lots[line.Key.Lot], line.Key.Visit, line.Value))];
        var grain = new Grain(unit, share);
        return fresh.Length == 0 ? null
            : fresh.Select(line => LineFault(agency, line.Lot, line.Pounds, grain) ?? VisitFault(agency, line.Lot, line.Visit))
                .FirstOrDefault(fault => fault is not null)
                ?? TotalFault(agency, share, fresh.Where(line => line.Lot.CasePounds is null).Total(line => line.Pounds), grain)
                ?? ColdFault(Storage.Refrigerated, agency.Refrigerated)
                ?? ColdFault(Storage.Frozen, agency.Frozen)
                ?? ColdVisitFault(Storage.Refrigerated, agency.RefrigeratedAtVisit)
                ?? ColdVisitFault(Storage.Frozen, agency.FrozenAtVisit);

        Pounds StoredAt(DateOnly? visit, Storage storage) =>
            share.Lines.Where(line => line.Visit == visit && lots[line.LotId].Storage == storage).Total(line => line.Pounds);

        Message? ColdVisitFault(Storage storage, Pounds? limit) =>
            limit is not null && fresh.Where(line => line.Lot.Storage == storage && line.Visit is not null)
                .Select(line => line.Visit).Distinct().Any(visit => StoredAt(visit, storage) > limit + grain.Slack)
                ? (Message)$"gets more than its {limit} of {storage.ToString().ToLowerInvariant()} food at one visit"
                : null;

        Message? ColdFault(Storage storage, Pounds? limit) =>
            fresh.Any(line => line.Lot.Storage == storage)
                && share.Lines.Where(line => lots[line.LotId].Storage == storage).Total(line => line.Pounds) > limit + grain.Slack
                ? (Message)$"gets more than its {limit} of {storage.ToString().ToLowerInvariant()} food"
                : null;
    }

    private static Message? LineFault(PlanAgency agency, PlanLot lot, Pounds pounds, Grain grain) =>
        lot.Program != "" && !agency.Programs.Contains(lot.Program, NameComparer.Instance)
            ? $"gets {lot.Program} food, which it may not have"
        : agency.Excludes.Contains(lot.Category, NameComparer.Instance) ? $"gets {lot.Category}, which it does not take"
        : agency.Excludes.Contains(lot.Product, NameComparer.Instance) ? $"gets {lot.Product}, which it does not take"
        : agency.EditedLots.Contains(lot.Id) ? $"gets more of lot {lot.Id} than staff set"
        : lot.CasePounds is Pounds size && !grain.IsWholeCases(pounds, size) ? (Message)$"gets part of a case of lot {lot.Id}"
        : null;

    private static Message? VisitFault(PlanAgency agency, PlanLot lot, DateOnly? visit) =>
        visit is not DateOnly day ? (agency.Visits is null ? null : (Message)$"gets lot {lot.Id} at no visit")
        : agency.Visits?.Contains(day) != true ? $"gets lot {lot.Id} on a day that is not one of its open visits"
        : day < lot.Arrives ? $"gets lot {lot.Id} before it arrives"
        : day > lot.GoodUntil ? (Message)$"gets lot {lot.Id} after its last good day"
        : null;

    private static Message? TotalFault(PlanAgency agency, PlanShare share, Pounds loose, Grain grain) =>
        !share.Reason.TakesPart() ? $"gets food although it is left out"
        : share.Pounds - grain.Slack > agency.Capacity ? $"gets more than its capacity of {agency.Capacity}"
        : share.Pounds - grain.Slack > agency.Pinned ? $"gets more than its pin of {agency.Pinned}"
        : share.Pounds - grain.Slack > agency.Demand + Pounds.Max(agency.Owed, Pounds.Zero) ? $"gets more than its demand of {agency.Demand} and what it is owed"
        : !grain.IsWholeUnits(loose) ? (Message)$"gets part of a {grain.Name} of loose food"
        : null;

    private static PlanningException Broken(Message fault) =>
        new($"The plan failed its final check: {fault}. This is a fault in the program, not in your figures. Please report it.");

    /// <summary>
    /// Pounds are checked exactly. Kilograms are checked exactly before they become pounds, and here to within what
    /// reading each of the share's lots as whole kilograms can move.
    /// </summary>
    private readonly struct Grain(WeightUnit unit, PlanShare share)
    {
        public string Name => unit == WeightUnit.Kg ? "kilogram" : "pound";

        public Pounds Slack =>
            unit == WeightUnit.Kg ? new Pounds((22 * (share.Lines.Count + 1)) + (share.Pounds.Hundredths / 10_000)) : Pounds.Zero;

        public bool IsWholeUnits(Pounds pounds) => IsMultiple(pounds, unit == WeightUnit.Kg ? Kilograms.HundredthsOfAPound : 100);

        public bool IsWholeCases(Pounds pounds, Pounds each) => IsMultiple(pounds, each.Hundredths)
            || (unit == WeightUnit.Kg && Kilograms.OfMetricCase(each) is decimal weight && IsMultiple(pounds, weight));

        private bool IsMultiple(Pounds pounds, decimal step) =>
            Math.Abs(pounds.Hundredths - (Math.Round(pounds.Hundredths / step) * step)) <= Slack.Hundredths;
    }
}
