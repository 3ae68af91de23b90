using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// What held each agency back before rounding. A limit is named only if it keeps the agency from food that is left over or that
/// goes to a better-filled agency, so a missing freezer is not blamed while frozen food is as short as the rest.
/// </summary>
internal sealed class Bottlenecks
{
    private const double SameFill = 1e-8;

    private readonly Network network;
    private readonly Situation situation;
    private readonly Shares shares;
    private readonly Shipment shipment;

    /// <summary>The agencies that need food, and are left out because none suits them or their visits.</summary>
    private readonly PlanAgency[] withoutFood;

    /// <summary>Steps of flow that are too few to mean anything.</summary>
    private readonly long noise;

    /// <summary>For each pool, the highest fill rate that it feeds: infinite when some is left over.</summary>
    private readonly double[] richest;

    public Bottlenecks(Network network, Shares shares)
    {
        (this.network, this.shares, situation) = (network, shares, network.Situation);

        withoutFood =
        [
            .. situation.Request.Agencies.Where(agency => situation.LeftOut.GetValueOrDefault(agency.Id)
                is ShareReason.NothingEligible or ShareReason.NothingInDate or ShareReason.VisitsMissed),
        ];

        // Asking a crumb more for everyone with room shows who could have more.
        double crumb = situation.Problem.Supply * 100 * 1e-12;
        shipment = network.Ship([.. situation.Recipients.Select(who => Math.Min(who.Room, shares.Added[who.Index] + crumb))]);
        noise = shipment.Scale.Steps(2 * crumb * situation.Recipients.Count);

        richest = [.. Enumerable.Range(0, network.Pools).Select(pool => shipment.PoolHasSpare(pool) ? double.PositiveInfinity : 0)];
        bool[] traced = new bool[network.PoolMenus.Nodes.Count];
        foreach (Recipient who in situation.Recipients.Where(CouldGive).OrderByDescending(FillOf))
        {
            foreach (int menu in MenusFeeding(who))
            {
                Trace(menu, FillOf(who), traced);
            }
        }

        Reasons = [.. situation.Recipients.Select(ReasonFor)];
    }

    /// <summary>For each recipient.</summary>
    public ShareReason[] Reasons { get; }

    /// <summary>Why a group's food stays behind.</summary>
    public LeftoverReason ReasonFor(LotGroup group)
    {
        PlanLot lot = group.Sample;
        IEnumerable<Recipient> eligible = situation.Recipients.Where(who => who.MayHave[group.Index]);
        bool someoneLacksTheStorage = withoutFood.Any(agency => agency.ComesInTimeFor(lot) && agency.MayHave(lot));
        if (!eligible.Any() && !someoneLacksTheStorage)
        {
            return AnyMissesIt(situation.Recipients) ? LeftoverReason.NobodyComesInTime : LeftoverReason.NobodyEligible;
        }

        IEnumerable<Recipient> wanting = eligible.Where(who => !IsFull(who));
        return !shipment.PoolHasSpare(network.PoolOf(group.Index)) ? LeftoverReason.Rounding
            : wanting.Any(who => Reasons[who.Index] == ShareReason.Evenness && !IsFull(who, group)) ? LeftoverReason.Evenness
            : wanting.Any() || someoneLacksTheStorage ? LeftoverReason.NoColdSpace
            : AnyMissesIt(situation.Recipients.Where(who => !IsFull(who))) ? LeftoverReason.NobodyComesInTime
            : LeftoverReason.AgenciesFull;

        bool AnyMissesIt(IEnumerable<Recipient> some) =>
            withoutFood.Concat(some.Select(who => who.Agency)).Any(agency => !agency.ComesInTimeFor(lot) && agency.MayHave(lot));
    }

    private double FillOf(Recipient who) => shares.CaughtUp?[who.Index].FillRate ?? who.FillRate(shares.Added[who.Index]);

    private bool CouldGive(Recipient who) => !who.IsPinned && shares.CaughtUp?[who.Index].AtFloor != true;

    private IEnumerable<int> MenusFeeding(Recipient who) => Enumerable.Range(0, Recipient.Storages)
        .Where(storage => shipment.Delivered(who.Index, storage) > noise)
        .SelectMany(storage => who.VisitRoom[storage].Length == 0 ? [who.Menus[storage]]
            : who.VisitMenus[storage].Where((_, visit) => shipment.Delivered(who.Index, storage, visit) > noise));

    /// <summary>Follows a menu's food back to its pools. The best-filled agency comes first, so no menu is followed twice.</summary>
    private void Trace(int menu, double fill, bool[] traced)
    {
        if (traced[menu])
        {
            return;
        }

        traced[menu] = true;
        foreach ((int from, bool isPool, _) in shipment.Draws(menu).Where(draw => draw.Amount > noise))
        {
            if (isPool)
            {
                richest[from] = Math.Max(richest[from], fill);
            }
            else
            {
                Trace(from, fill, traced);
            }
        }
    }

    private bool IsFull(Recipient who) => shares.Added[who.Index] >= who.Room - (1e-11 * (who.Kept + who.Room));

    /// <summary>Whether its space for a group is full: for the period, or at every visit on which that food is in date.</summary>
    private bool IsFull(Recipient who, LotGroup group)
    {
        (int storage, long[] atVisits) = (group.Storage, who.VisitRoom[group.Storage]);
        bool fullForPeriod = Fills(shipment.Delivered(who.Index, storage), who.StorageRoom[storage]);
        if (fullForPeriod || atVisits.Length == 0 || !who.MayHave[group.Index])
        {
            return fullForPeriod;
        }

        (int first, int last) = VisitWindow.Of(group.Sample, who.Agency.Visits!);
        return Enumerable.Range(first, last - first + 1).All(visit => Fills(shipment.Delivered(who.Index, storage, visit), atVisits[visit]));
    }

    private bool Fills(long delivered, long room) => delivered >= shipment.Scale.Steps(room) - noise;

    private ShareReason ReasonFor(Recipient who) =>
        who.IsPinned ? ShareReason.Pinned
        : IsFull(who) ? (who.Kept + who.Room >= who.Demand ? ShareReason.NeedMet : ShareReason.Capacity)
        : who.IsOutOfTime ? (who.Agency.Visits is [] ? ShareReason.VisitsPassed : ShareReason.Dates)
        : shipment.CouldGetMore(who.Index) ? ShareReason.Evenness
        : Barrier(who);

    /// <summary>Of the limits between an agency and better-served food, the one that keeps it from most pounds.</summary>
    private ShareReason Barrier(Recipient who)
    {
        double fill = FillOf(who) * (1 + SameFill);
        long programs = 0, excludes = 0, dates = 0;
        bool[] allowed = situation.Allowed(who.Agency);
        var ofFamily = new (bool InProgram, bool Takes)?[situation.Groups.Count];
        long[] cold = new long[Recipient.Storages];
        foreach (LotGroup group in situation.Groups.Where(group => richest[network.PoolOf(group.Index)] > fill))
        {
            long pounds = situation.Free[group.Index];
            bool noSpace = IsFull(who, group) && who.StorageRoom[group.Storage] < Recipient.Unlimited;
            if (!allowed[group.Index])
            {
                // Lifting one limit would not help with food behind two, so that only breaks a tie.
                (bool inProgram, bool takes) = ofFamily[group.Family] ??= (who.Agency.IsInProgramOf(group.Sample), who.Agency.Takes(group.Sample));
                bool isBarredTwice = noSpace || (!inProgram && !takes) || !who.Agency.ComesInTimeFor(group.Sample);
                pounds = isBarredTwice ? 1 : pounds;
                (programs, excludes) = inProgram ? (programs, excludes + pounds) : (programs + pounds, excludes);
            }
            else if (!who.MayHave[group.Index])
            {
                dates += noSpace ? 1 : pounds;
            }
            else if (noSpace)
            {
                cold[group.Storage] += pounds;
            }
            else if (shares.FavoursSmallAgencies)
            {
                return ShareReason.SmallerAgenciesFirst;
            }
        }

        long most = Math.Max(cold.Sum(), Math.Max(programs, excludes));
        return dates > most ? ShareReason.Dates
            : most == 0 ? ShareReason.Supply
            : most > cold.Sum() ? (most == programs ? ShareReason.Programs : ShareReason.Excludes)
            : cold[(int)Storage.Frozen] == 0 ? ShareReason.Refrigerated
            : cold[(int)Storage.Refrigerated] == 0 ? ShareReason.Frozen
            : ShareReason.RefrigeratedAndFrozen;
    }
}
