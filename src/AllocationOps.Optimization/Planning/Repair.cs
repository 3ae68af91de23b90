using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>
/// The one rule for every shortage. The food comes from agencies that have yet to collect it: from as few as can be, but
/// from none more than a fifth of its pounds while another could give. Free food replaces it, and nobody else changes.
/// </summary>
internal sealed class Repair
{
    private const int Fifth = 5;

    private readonly RepairRequest request;
    private readonly Pounds slack;
    private readonly Dictionary<long, Pounds> free;

    private Repair(RepairRequest request)
    {
        this.request = request;
        slack = Portion.Slack(request.Unit);
        free = request.Lots.Values.Where(lot => lot.Pounds > Pounds.Zero && !request.Shortages.ContainsKey(lot.Id))
            .ToDictionary(lot => lot.Id, lot => lot.Pounds);
    }

    /// <summary>The orders that change. Whole cases may free more than was asked, and the open lines may not cover it all.</summary>
    public static IReadOnlyList<RepairedOrder> Of(RepairRequest request)
    {
        var repair = new Repair(request);
        Giver[] givers = [.. request.Orders.OrderBy(order => order.Agency.Id, StringComparer.Ordinal).Select(order => new Giver(order))];
        foreach ((long lotId, Pounds pounds) in request.Shortages.OrderBy(pair => pair.Key))
        {
            repair.Take(request.Lots[lotId], pounds, Array.FindAll(givers, giver => giver.OpenOf(lotId) > Pounds.Zero));
        }

        // Those who lost the largest part are the first to be made up.
        Giver[] changed = [.. givers.Where(giver => giver.Taken.Count > 0).OrderByDescending(giver => giver.PartLost(Pounds.Zero))];
        Array.ForEach(changed, repair.Replace);
        return [.. changed.Select(giver => new RepairedOrder(giver.Order, giver.Taken.Merged(), giver.Given.Merged()))];
    }

    private void Take(PlanLot lot, Pounds wanted, Giver[] givers)
    {
        var portion = new Portion(lot, request.Unit);
        Pounds WithinFifth(Giver giver) =>
            giver.OpenOf(lot.Id) <= giver.Allowance + slack ? giver.OpenOf(lot.Id) : portion.Down(giver.Allowance);

        foreach (Giver giver in givers.OrderByDescending(WithinFifth).ThenByDescending(giver => giver.Allowance))
        {
            if (wanted <= slack)
            {
                return;
            }

            wanted -= giver.Give(lot.Id, Pounds.Min(WithinFifth(giver), portion.Up(wanted)), slack);
        }

        // Everyone has given its fifth, so the rest is spread to keep their losses even.
        var next = new PriorityQueue<Giver, double>(givers.Select(giver => (giver, giver.PartLost(portion.Times(1)))));
        while (wanted > slack && next.TryDequeue(out Giver? giver, out _))
        {
            Pounds stride = Pounds.Max(portion.Times(1), portion.Down(new Pounds(wanted.Hundredths / (100L * givers.Length))));
            Pounds step = wanted <= stride + slack ? portion.Up(wanted) : giver.Rounded(lot.Id, stride, portion, slack);
            wanted -= giver.Give(lot.Id, step, slack);
            if (giver.OpenOf(lot.Id) > Pounds.Zero)
            {
                next.Enqueue(giver, giver.PartLost(portion.Times(1)));
            }
        }
    }

    private void Replace(Giver giver)
    {
        (OpenOrder order, PlanAgency agency) = (giver.Order, giver.Order.Agency);
        PlanLot[] lost = [.. giver.Taken.Select(line => request.Lots[line.LotId]).Distinct()];
        bool IsLike(Func<PlanLot, string> name, PlanLot lot) => lost.Any(other => NameComparer.Instance.Equals(name(other), name(lot)));
        PlanLot[] candidates =
        [
            .. free.Where(pair => pair.Value > Pounds.Zero).Select(pair => request.Lots[pair.Key])
                .Where(lot => lot.Arrives <= order.LastDay && lot.GoodUntil >= order.MustLastUntil && !agency.EditedLots.Contains(lot.Id))
                .OrderByDescending(lot => IsLike(other => other.Category, lot)).ThenByDescending(lot => IsLike(other => other.Product, lot))
                .ThenBy(lot => lot.GoodUntil).ThenBy(lot => lot.Id),
        ];
        DateOnly?[] visits = agency.Visits is null
            ? [null]
            : [.. agency.Visits.OrderByDescending(visit => giver.Taken.Exists(line => line.Visit == visit)).Cast<DateOnly?>()];

        Pounds due = giver.Taken.Total(line => line.Pounds);
        foreach ((PlanLot lot, DateOnly? visit) in candidates.SelectMany(lot => visits.Select(visit => (lot, visit))))
        {
            if (due <= slack)
            {
                return;
            }

            PlanLine[] lines = order.Lines.Concat(giver.Given).Beyond(giver.Taken.Concat(order.Returned));
            Pounds room = Headroom.Of(agency, lines, lot, visit, request.Lots).Pounds;
            Pounds pounds = new Portion(lot, request.Unit).Down(Pounds.Min(due, Pounds.Min(room, free[lot.Id])));
            bool isTiny = lot.CasePounds is null && pounds < Pounds.Min(request.MinLine, due - slack)
                && !lines.Any(line => (line.LotId, line.Visit) == (lot.Id, visit));
            if (pounds > Pounds.Zero && !isTiny)
            {
                giver.Given.Add(new PlanLine(lot.Id, pounds, visit));
                free[lot.Id] -= pounds;
                due -= pounds;
            }
        }
    }

    private sealed class Giver(OpenOrder order)
    {
        private readonly Pounds whole = order.Lines.Total(line => line.Pounds) + order.Lost;

        /// <summary>Latest visit first, since that leaves the most time to make it good.</summary>
        private readonly PlanLine[] open = [.. order.Open.OrderByDescending(line => line.Visit)];
        private Pounds lost = order.Lost;

        public OpenOrder Order => order;

        public List<PlanLine> Taken { get; } = [];

        public List<PlanLine> Given { get; } = [];

        /// <summary>What is left of its fifth.</summary>
        public Pounds Allowance => Pounds.Max(Pounds.Zero, new Pounds(whole.Hundredths / Fifth) - lost);

        public double PartLost(Pounds more) => (lost + more).Value / whole.Value;

        public Pounds OpenOf(long lotId) => open.Where(line => line.LotId == lotId).Total(line => line.Pounds);

        /// <summary>A stride that brings what it has given to whole portions, so that the rounding of kilograms does not add up.</summary>
        public Pounds Rounded(long lotId, Pounds stride, Portion portion, Pounds slack)
        {
            Pounds given = Taken.Where(line => line.LotId == lotId).Total(line => line.Pounds);
            return portion.Down(given + stride + slack) - given;
        }

        /// <summary>Gives as much of it as it has, and returns that. It keeps no crumb of a line.</summary>
        public Pounds Give(long lotId, Pounds pounds, Pounds slack)
        {
            Pounds given = Pounds.Zero;
            for (int index = 0; index < open.Length && pounds - given > slack; index++)
            {
                PlanLine line = open[index];
                if (line.LotId == lotId && line.Pounds > Pounds.Zero)
                {
                    Pounds part = line.Pounds <= pounds - given + slack ? line.Pounds : pounds - given;
                    open[index] = line with { Pounds = line.Pounds - part };
                    Taken.Add(line with { Pounds = part });
                    given += part;
                }
            }

            lost += given;
            return given;
        }
    }
}
