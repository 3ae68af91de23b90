using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>A request in one fixed order, with kept food set aside and like lots grouped. Weights are in hundredths of a pound.</summary>
internal sealed class Situation
{
    private readonly Dictionary<string, int> categories = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(LotGroup, Pounds? Case), int> kinds = [];
    private readonly Menus menus;
    private readonly Dictionary<string, Recipient> byId = [];
    private readonly HashSet<string> excluded;
    private readonly HashSet<long> edited;
    private readonly Pounds keptByLeftOut;
    private readonly IReadOnlyDictionary<string, Pounds>? undone;

    /// <param name="undoCatchUp">Counts each agency as keeping what it would have kept without catch-up.</param>
    public Situation(PlanRequest request, bool undoCatchUp = false, CancellationToken cancellation = default)
    {
        Request = request;
        undone = undoCatchUp ? request.CatchUp?.InKeptFood : null;
        Deadline = new Deadline(request.TimeLimit, cancellation);
        Lots = request.Lots.ToDictionary(lot => lot.Id);
        excluded = request.Agencies.SelectMany(agency => agency.Excludes).ToHashSet(NameComparer.Instance);
        edited = [.. request.Agencies.SelectMany(agency => agency.EditedLots)];
        GroupLots();
        menus = new Menus(Groups);
        PlanLot[] onOffer =
        [
            .. request.Lots.Where(lot => lot.Pounds > Pounds.Zero)
                .DistinctBy(lot => (lot.Storage, lot.Program, lot.Category, ExcludedProduct(lot))),
        ];
        foreach (PlanAgency agency in request.Agencies.OrderBy(agency => agency.Id, StringComparer.Ordinal))
        {
            if (WhyLeftOut(agency, onOffer) is ShareReason reason)
            {
                LeftOut.Add(agency.Id, reason);
                keptByLeftOut += agency.Kept.Total(line => line.Pounds);
            }
            else
            {
                Recipients.Add(byId[agency.Id] = Admit(agency));
            }
        }

        Free = [.. Groups.Select(group => group.Batches.Sum(batch => batch.Free))];
        LargestUnit = Batches.Select(batch => batch.Unit).DefaultIfEmpty(Batch.Pound).Max();
        Supply = request.Lots.Total(lot => lot.Pounds).Value;
        double[] demands = [.. Recipients.Select(recipient => recipient.Agency.Demand.Value)];
        double[] capacities = [.. Recipients.Select(recipient => (recipient.Agency.Capacity ?? recipient.Agency.Demand).Value)];
        Problem = new Problem(demands, capacities, (Free.Sum() + Recipients.Sum(recipient => recipient.Kept)) / 100.0);
    }

    public PlanRequest Request { get; }

    public Deadline Deadline { get; }

    public Dictionary<long, PlanLot> Lots { get; }

    public List<Recipient> Recipients { get; } = [];

    public Dictionary<string, ShareReason> LeftOut { get; } = [];

    /// <summary>Oldest first.</summary>
    public List<Batch> Batches { get; } = [];

    public List<LotGroup> Groups { get; } = [];

    /// <summary>How many kinds of batch there are.</summary>
    public int Kinds => kinds.Count;

    /// <summary>What each group has to allocate.</summary>
    public long[] Free { get; }

    /// <summary>Each distinct set of groups of one storage that some agency may have. Agencies that share a menu share its arcs in a network.</summary>
    public List<int[]> Menus => menus.All;

    /// <summary>Whether any agency has visits.</summary>
    public bool HasDates => Request.Agencies.Any(agency => agency.Visits is { Count: > 0 });

    /// <summary>The pounds of all lots.</summary>
    public double Supply { get; }

    /// <summary>The recipients and their food as the plain model sees them.</summary>
    public Problem Problem { get; }

    /// <summary>The largest case on offer, or a pound.</summary>
    public long LargestUnit { get; }

    public int Categories => categories.Count;

    public int CategoryOf(long lot) => categories[Lots[lot].Category];

    /// <inheritdoc cref="Planning.Menus.Allowed"/>
    public bool[] Allowed(PlanAgency agency) => menus.Allowed(agency);

    /// <summary>Each recipient's pounds with what it keeps.</summary>
    public double[] Totals(double[] added) => [.. Recipients.Select(recipient => (recipient.Kept + added[recipient.Index]) / 100)];

    /// <summary>The recipients' metrics. Efficiency is that of all lots, so it counts broken cases and what left-out agencies keep.</summary>
    public Metrics Score(double[] added)
    {
        Metrics metrics = Problem.Score(Totals(added));
        return Problem.Supply == Supply ? metrics
            : metrics with { Efficiency = Math.Min(1, ((metrics.Efficiency.GetValueOrDefault() * Problem.Supply) + keptByLeftOut.Value) / Supply) };
    }

    public T[] InRequestOrder<T>(Func<Recipient, T> ofRecipient, Func<PlanAgency, ShareReason, T> ofLeftOut) =>
    [
        .. Request.Agencies.Select(agency => byId.TryGetValue(agency.Id, out Recipient? who) ? ofRecipient(who) : ofLeftOut(agency, LeftOut[agency.Id])),
    ];

    private void GroupLots()
    {
        ILookup<long, PlanLine> kept = Request.Agencies.SelectMany(agency => agency.Kept).ToLookup(line => line.LotId);
        if (kept.FirstOrDefault(lines => lines.Total(line => line.Pounds) > (Lots.GetValueOrDefault(lines.Key)?.Pounds ?? Pounds.Zero)) is { } missing)
        {
            throw new PlanningException($"Agencies keep more of lot {missing.Key} than the period has. This is a fault in the program. Please report it.");
        }

        // Dates tell lots apart only where some visit falls between them.
        DateOnly[] days = [.. Request.Agencies.SelectMany(agency => agency.Visits ?? []).Distinct().Order()];
        Dictionary<(Storage, string Program, int Category, string Product), int> families = [];
        Dictionary<(int Family, bool Loose, VisitWindow), LotGroup> groups = [];
        foreach (PlanLot lot in Request.Lots.OrderBy(lot => lot.GoodUntil).ThenBy(lot => lot.Id))
        {
            categories.TryAdd(lot.Category, categories.Count);
            long free = (lot.Pounds - kept[lot.Id].Total(line => line.Pounds)).Hundredths;
            free -= free % (lot.CasePounds?.Hundredths ?? 1);
            if (free == 0)
            {
                continue;
            }

            (Storage, string, int, string) family = (lot.Storage, lot.Program.ToUpperInvariant(), categories[lot.Category], ExcludedProduct(lot));
            families.TryAdd(family, families.Count);
            (int Family, bool, VisitWindow) key = (families[family], lot.CasePounds is null, VisitWindow.Of(lot, days));
            if (!groups.TryGetValue(key, out LotGroup? group))
            {
                Groups.Add(groups[key] = group = new LotGroup(Groups.Count, lot, categories[lot.Category], key.Family));
            }

            kinds.TryAdd((group, lot.CasePounds), kinds.Count);
            Batches.Add(new Batch(Batches.Count, lot, free, group, kinds[(group, lot.CasePounds)]));
            group.Batches.Add(Batches[^1]);
        }
    }

    /// <summary>Empty unless some agency is barred from the lot or its product. Other products share a group, which keeps the network small.</summary>
    private string ExcludedProduct(PlanLot lot) =>
        edited.Contains(lot.Id) ? FormattableString.Invariant($"\0{lot.Id}") : excluded.TryGetValue(lot.Product, out string? name) ? name : "";

    private ShareReason? WhyLeftOut(PlanAgency agency, PlanLot[] onOffer) =>
        agency.Capacity == Pounds.Zero ? ShareReason.Closed
        : agency.Demand == Pounds.Zero ? ShareReason.NoDemand
        : agency.Kept.Count > 0 ? null
        : agency.Visits is [] ? ShareReason.VisitsMissed
        : onOffer.Length > 0 && !onOffer.Any(lot => agency.MayHave(lot) && agency.CanStore(lot)) ? ShareReason.NothingEligible
        : IsOutOfTime(agency) ? ShareReason.NothingInDate
        : null;

    /// <summary>Whether its visits alone keep it from all of the free food.</summary>
    private bool IsOutOfTime(PlanAgency agency)
    {
        if (agency.Visits is null or [])
        {
            return agency.Visits is not null;
        }

        bool[] allowed = menus.Allowed(agency);
        IEnumerable<LotGroup> suitable = Groups.Where(group => allowed[group.Index] && agency.CanStore(group.Sample));
        return suitable.Any() && !suitable.Any(group => agency.ComesInTimeFor(group.Sample));
    }

    private Recipient Admit(PlanAgency agency)
    {
        (bool[] mayHave, int[] ofStorage) = menus.On(agency, agency.Visits);
        long[] room = [Recipient.Unlimited, StorageRoom(agency, Storage.Refrigerated), StorageRoom(agency, Storage.Frozen)];
        long[][] visitRoom = [[], [], []];
        int[][] visitMenus = [[], [], []];
        for (int storage = 0; storage < Recipient.Storages; storage++)
        {
            if (agency.Visits is { } visits && agency.LimitAtVisit((Storage)storage) is Pounds limit)
            {
                long[] atVisits = [.. visits.Select(visit => RoomAt(agency, visit, (Storage)storage, limit))];
                room[storage] = Math.Min(room[storage], atVisits.Sum());
                if (atVisits.Any(atVisit => atVisit < room[storage]))
                {
                    visitRoom[storage] = atVisits;
                    visitMenus[storage] = [.. visits.Select(visit => menus.On(agency, [visit]).Menus[storage])];
                }
            }
        }

        Pounds moved = undone is not null && agency.Pinned is null ? undone.GetValueOrDefault(agency.Id) : Pounds.Zero;
        return new Recipient
        {
            Index = Recipients.Count,
            Agency = agency,
            Kept = Math.Max(0, (agency.Kept.Total(line => line.Pounds) - moved).Hundredths),
            StorageRoom = room,
            MayHave = mayHave,
            Menus = ofStorage,
            VisitRoom = Array.Exists(visitRoom, atVisits => atVisits.Length > 0) ? visitRoom : Recipient.NoVisitRoom,
            VisitMenus = visitMenus,
            IsOutOfTime = IsOutOfTime(agency),
        };
    }

    private long RoomAt(PlanAgency agency, DateOnly visit, Storage storage, Pounds limit)
    {
        Pounds kept = agency.Kept.Where(line => line.Visit == visit && Lots[line.LotId].Storage == storage).Total(line => line.Pounds);
        return Math.Max(0, (limit - kept).Hundredths);
    }

    private long StorageRoom(PlanAgency agency, Storage storage) => agency.LimitOf(storage) is Pounds limit
        ? Math.Max(0, (limit - agency.Kept.Where(line => Lots[line.LotId].Storage == storage).Total(line => line.Pounds)).Hundredths)
        : Recipient.Unlimited;
}
