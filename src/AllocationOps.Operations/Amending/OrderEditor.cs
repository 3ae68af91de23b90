using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Amending;

/// <summary>Works out what staff's changes do to a run's orders. It stores nothing, and throws when a limit would be broken.</summary>
internal sealed class OrderEditor
{
    private const int MostNamed = 4;

    private readonly Installation bank;
    private readonly FoodBankDb db;
    private readonly Run run;
    private readonly Agency agency;
    private readonly Promise promise;
    private readonly Dictionary<string, OpenOrder> orders;
    private readonly Dictionary<long, PlanLot> lots;
    private readonly Dictionary<long, Pounds> free = [];

    public OrderEditor(Installation bank, FoodBankDb db, Run run, Agency agency, IReadOnlyList<LineChange> changes)
    {
        (this.bank, this.db, this.run, this.agency) = (bank, db, run, agency);
        Step[] steps =
        [
            .. changes.Select(change =>
                new Step(change, db.LotWithCode(change.Lot), change.From is null ? null : AgencyLookup.Get(db, change.From))),
        ];
        if (steps.CountBy(step => (step.Lot, step.Change.Visit, step.Change.Adds)).Any(same => same.Value > 1))
        {
            throw new InputException($"A lot is named twice. Give one amount for each lot and visit.");
        }

        Agency[] named = [.. steps.Select(step => step.From).OfType<Agency>().Prepend(agency)];
        List<string> ids = [.. named.Select(one => one.Id).Distinct()];
        promise = new Promise(bank, db, run.Period, agencyIds: ids);
        Dictionary<string, OpenOrder> before = OpenOrders.Of(bank, db, run, promise, ids).ToDictionary(order => order.Agency.Id);
        if (named.FirstOrDefault(one => !before.ContainsKey(one.Id)) is Agency absent)
        {
            throw new InputException($"{absent.Name} has no part in {run.Period}. Revise the run to bring it in, or record a hand-out.");
        }

        orders = new(before);
        lots = OpenOrders.Lots(bank, db, orders.Values, steps.Select(step => step.Lot.Id));

        // What is taken off comes first, since it makes room for the rest.
        foreach ((Step step, Pounds more) in steps.Select(step => (step, More: More(step))).OrderBy(pair => pair.More > Pounds.Zero).ToList())
        {
            if (more < Pounds.Zero)
            {
                Remove(step, -more);
            }
            else if (more > Pounds.Zero)
            {
                Add(step, more);
            }
        }

        Changed =
        [
            .. from id in ids
               from lot in steps.Select(step => step.Lot).Distinct()
               let was = before[id].Lines.Where(line => line.LotId == lot.Id).Merged()
               let now = orders[id].Lines.Where(line => line.LotId == lot.Id).Merged()
               where !was.SequenceEqual(now)
               select new ChangedLine(id, lot, was.Total(line => line.Pounds), now.Total(line => line.Pounds)),
        ];
    }

    public IReadOnlyList<ChangedLine> Changed { get; }

    public Amendment Amendment => new(Changed.Select(line => line.AgencyId).Distinct().ToDictionary(id => id, id => orders[id].Lines));

    private Formatter Format => bank.Format;

    private static Pounds Of(IEnumerable<PlanLine> lines, Lot lot, DateOnly? visit = null) =>
        lines.Where(line => line.LotId == lot.Id && (visit is null || line.Visit == visit)).Total(line => line.Pounds);

    private Pounds More(Step step)
    {
        (LineChange change, OpenOrder order) = (step.Change, orders[agency.Id]);
        if (change.Pounds < Pounds.Zero)
        {
            throw new InputException($"A line cannot be below zero. Give {Pounds.Zero} to remove it.");
        }

        if (change.Visit is DateOnly visit && order.Agency.Visits?.Contains(visit) != true && !order.Lines.Any(line => line.Visit == visit))
        {
            throw new InputException($"{agency.Name} has no visit to come on {Format.Day(visit)} in {run.Period}. {VisitsLeft(order)}");
        }

        Pounds has = Of(order.Lines, step.Lot, change.Visit);
        return change.Adds ? change.Pounds : Format.Matched(change.Pounds, has) - has;
    }

    private string VisitsLeft(OpenOrder order) => order.Agency.Visits switch
    {
        null => "It has no calendar, so name no visit.",
        [] => "It has no visit left. Add one to its calendar, or record a hand-out.",
        var visits => $"It still comes on {Words.Series([.. visits.Select(Format.Day)])}.",
    };

    private void Remove(Step step, Pounds pounds)
    {
        Pounds open = Of(orders[agency.Id].Open, step.Lot, step.Change.Visit);
        pounds = Format.Matched(pounds, open);
        if (pounds > open)
        {
            throw new InputException(
                $"Only {open} of {step.Lot.Label} can come off the order of {agency.Name}. The rest is for a visit that has passed, " +
                $"or has a receipt. If it did not take that food, record a receipt that says so.");
        }

        RequireWhole(step, -pounds, all: open);
        TakeOff(agency.Id, step.Lot, pounds, step.Change.Visit);
        free[step.Lot.Id] = Free(step.Lot) + pounds;
    }

    private void Add(Step step, Pounds pounds)
    {
        Lot lot = step.Lot;
        if (WhyNotGiven(step) is Message problem)
        {
            throw new InputException(problem);
        }

        Pounds available = step.From is null ? Free(lot) : Of(orders[step.From.Id].Open, lot);
        pounds = Format.Matched(pounds, available);
        if (pounds > available)
        {
            string source = step.From is null ? "is free in stock" : $"is still to be collected by {step.From.Name}";
            throw new InputException($"That takes {pounds} more of {lot.Label}, but only {available} {source}. {WhoHas(lot)}");
        }

        RequireWhole(step, pounds, all: available);
        Place(step, pounds);
        if (step.From is null)
        {
            free[lot.Id] = available - pounds;
        }
        else
        {
            TakeOff(step.From.Id, lot, pounds, visit: null);
        }
    }

    private Message? WhyNotGiven(Step step)
    {
        (OpenOrder order, Lot lot, DateOnly goodUntil) = (orders[agency.Id], step.Lot, lots[step.Lot.Id].GoodUntil);
        return step.From?.Id == agency.Id ? $"{agency.Name} cannot take food from itself. Name another agency, or take it from stock."
            : lot.IsOnHold ? $"{lot.Label} is on hold, so it goes in no plan."
            : !agency.Active ? $"{agency.Name} is not active. Make it active first."
            : promise.Pickups.GetValueOrDefault(agency.Id) is { Declined: true }
                ? $"{agency.Name} has declined its food for {run.Period}. Record its receipt again, not declined, first."
            : order.Agency.Capacity == Pounds.Zero || order.Agency.Demand == Pounds.Zero
                ? $"{agency.Name} is closed, left out, not due or in need of nothing in {run.Period}. Change that first, or record a hand-out."
            : order.Agency.Visits is [] || (step.Change.Visit is DateOnly visit && order.Agency.Visits?.Contains(visit) != true)
                ? $"{agency.Name} cannot be given more at a visit that has passed or has a receipt. {VisitsLeft(order)}"
            : lot.Date > run.LastDay ? $"{lot.Label} does not arrive until {Format.Day(lot.Date)}, after {run.Period}."
            : order.Agency.Visits is [DateOnly next, ..] && goodUntil < next
                ? $"{lot.Label} is good only until {Format.Day(goodUntil)}, before the visit of {agency.Name}."
            : goodUntil < order.MustLastUntil ? (Message)$"{lot.Label} is good only until {Format.Day(goodUntil)}, which leaves no time to collect it."
            : null;
    }

    /// <summary>A planned line may hold part of a pound or a case, so the change, or else the result, must be whole.</summary>
    private void RequireWhole(Step step, Pounds more, Pounds all)
    {
        var portion = new Portion(lots[step.Lot.Id], Format.Unit);
        Pounds size = Pounds.Max(more, -more);
        Pounds result = Of(orders[agency.Id].Lines, step.Lot, step.Change.Visit) + more;
        bool movesAll = size == all && (more < Pounds.Zero || step.Lot.CasePounds is null);
        if (!movesAll && !portion.IsWhole(size) && !portion.IsWhole(result))
        {
            Message steps = step.Lot.CasePounds is Pounds each ? $"whole cases of {each}" : (Message)$"whole {Format.Units}";
            Pounds asked = step.Change.Adds ? size : result;
            throw new InputException($"{step.Lot.Label} goes out in {steps}. Give {portion.Down(asked)} or {portion.Up(asked)}.");
        }
    }

    /// <summary>With no visit named, it goes to those that have the lot already, and then to the earliest that have room.</summary>
    private void Place(Step step, Pounds pounds)
    {
        (OpenOrder order, PlanLot lot) = (orders[agency.Id], lots[step.Lot.Id]);
        DateOnly?[] visits = step.Change.Visit is not null || order.Agency.Visits is null
            ? [step.Change.Visit]
            : [.. order.Agency.Visits.OrderByDescending(visit => Of(order.Lines, step.Lot, visit) > Pounds.Zero).Cast<DateOnly?>()];
        Pounds left = pounds;
        Headroom? stop = null;
        foreach (DateOnly? visit in visits.TakeWhile(_ => left > Pounds.Zero))
        {
            Headroom room = Headroom.Of(order.Agency, order.Lines.Beyond(order.Returned), lot, visit, lots);
            bool fits = left <= room.Pounds || (room.Pounds > Pounds.Zero && Format.ReadTheSame(left, room.Pounds));
            Pounds placed = fits ? left : new Portion(lot, Format.Unit).Down(room.Pounds);
            order = order with { Lines = order.Lines.Append(new PlanLine(lot.Id, placed, visit)).Merged() };
            left -= placed;
            stop = stop?.Limit > room.Limit ? stop : room;
        }

        orders[agency.Id] = left == Pounds.Zero
            ? order
            : throw new InputException(LimitInWords(stop.GetValueOrDefault().Limit, step.Lot, pounds - left));
    }

    private Message LimitInWords(OrderLimit limit, Lot lot, Pounds room)
    {
        (PlanAgency limits, string name, string cold) = (orders[agency.Id].Agency, agency.Name, lot.Storage.Name());
        Message only = $"so it has room for only {room} more of {lot.Label}";
        return limit switch
        {
            OrderLimit.Program => $"{lot.Label} is only for agencies in the program {lot.Program}, and {name} is not in it.",
            OrderLimit.Excludes => $"{name} excludes food such as {lot.Label}. Change what it does not take first.",
            OrderLimit.NotArrived => $"{lot.Label} does not arrive until {Format.Day(lot.Date)}, after the visit of {name}.",
            OrderLimit.PastDate => $"{lot.Label} is good only until {Format.Day(lots[lot.Id].GoodUntil)}, before the visit of {name}.",
            OrderLimit.ColdSpaceAtVisit => $"{name} has cold space for {limits.LimitAtVisit(lot.Storage)} of {cold} food at a visit, {only}.",
            OrderLimit.ColdSpace => $"{name} has cold space for {limits.LimitOf(lot.Storage)} of {cold} food in {run.Period}, {only}.",
            OrderLimit.Capacity => $"{name} has a capacity of {limits.Capacity}, {only}. Take other food off, or raise its capacity.",
            OrderLimit.Need => $"{name} has a need of {limits.Demand}, {only}. Take other food off, raise its need, or record a hand-out.",
            _ => throw new UnreachableException($"{limit} has no wording."),
        };
    }

    private void TakeOff(string agencyId, Lot lot, Pounds pounds, DateOnly? visit)
    {
        OpenOrder order = orders[agencyId];
        List<PlanLine> taken = [];
        foreach (PlanLine line in order.Open.Where(line => line.LotId == lot.Id && (visit is null || line.Visit == visit)).Reverse())
        {
            taken.Add(line with { Pounds = Format.Matched(Pounds.Min(pounds, line.Pounds), line.Pounds) });
            pounds = Pounds.Max(Pounds.Zero, pounds - taken[^1].Pounds);
        }

        orders[agencyId] = order with { Lines = order.Lines.Beyond(taken), Open = order.Open.Beyond(taken) };
    }

    /// <summary>A draft may also use what the period holds for the run in force alone.</summary>
    private Pounds Free(Lot lot)
    {
        if (free.TryGetValue(lot.Id, out Pounds known))
        {
            return known;
        }

        if (run is not { Status: RunStatus.Draft, ReplacesId: not null })
        {
            return lot.OnHand;
        }

        Pounds used = OpenOrders.WithLots(bank, db, run, promise, [lot.Id]).Total(order => Of(order.Lines, lot) - Of(order.Returned, lot));
        return lot.OnHand + Pounds.Max(Pounds.Zero, Holds.Of(db, run.Period).GetValueOrDefault(lot.Id) - used);
    }

    private static string Title(PlanAgency other) => other.Id == other.Name ? other.Name : $"{other.Name} ({other.Id})";

    private Message WhoHas(Lot lot)
    {
        Message[] others =
        [
            .. OpenOrders.WithLots(bank, db, run, new Promise(bank, db, run.Period), [lot.Id])
                .Where(order => order.Agency.Id != agency.Id && Of(order.Open, lot) > Pounds.Zero)
                .OrderByDescending(order => Of(order.Open, lot)).ThenBy(order => order.Agency.Id, StringComparer.Ordinal)
                .Select(Message (order) => $"{Of(order.Open, lot)} at {Title(order.Agency)}"),
        ];
        return others.Length == 0
            ? $"Give less, or choose another lot."
            : (Message)$"Give less, or take it from an agency that has yet to collect it: {Message.Series(others, MostNamed)}.";
    }

    /// <summary>An agency's total of a lot. With equal pounds, it is the visit that changes.</summary>
    internal sealed record ChangedLine(string AgencyId, Lot Lot, Pounds Before, Pounds After)
    {
        public string InWords(Formatter format) => $"{AgencyId} gets {format.Weight(After)} of {Lot.Label}, not {format.Weight(Before)}";
    }

    private sealed record Step(LineChange Change, Lot Lot, Agency? From);
}
