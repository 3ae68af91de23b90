using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>What a period's agencies were last promised, and how much of it can no longer change.</summary>
internal sealed class Promise
{
    /// <summary>The promise stood on every day before this one, so the food of those days' visits may have left.</summary>
    private readonly DateOnly passedBefore;

    /// <summary>A shortfall waits for the period's end, unless the run was cancelled.</summary>
    private readonly bool returnsShortfalls;

    /// <param name="agencyIds">The only agencies that will be asked about, if that is known. It saves reading the others' orders.</param>
    public Promise(
        Installation bank, FoodBankDb db, Period period, IReadOnlyDictionary<string, Pickup>? pickups = null, IReadOnlyCollection<string>? agencyIds = null)
    {
        Run = RunLookup.LastReleased(db, period);
        Pickups = pickups ?? Pickup.In(db, period);
        returnsShortfalls = period.IsOver(bank.Today) || Run is not { Status: RunStatus.Released };
        Orders = Run is null ? new Dictionary<string, Order>() : MissingFood.OrdersWithout(bank, db, Run, Pickups, returnsShortfalls, agencyIds);
        passedBefore = Run is { HasFood: true } ? StoodUntil(bank, Run) : period.FirstDay;

        DateOnly judgedOn = PeriodSupply.JudgedOn(bank, period);
        FirstOpenDay = passedBefore > period.LastDay ? period.LastDay.AddDays(1) : passedBefore > judgedOn ? passedBefore : judgedOn;
    }

    /// <summary>The run in force, or else the one that was cancelled. A draft promises nothing.</summary>
    public Run? Run { get; }

    public IReadOnlyDictionary<string, Order> Orders { get; }

    public IReadOnlyDictionary<string, Pickup> Pickups { get; }

    /// <summary>Visits before this day get nothing new.</summary>
    public DateOnly FirstOpenDay { get; }

    /// <summary>Today, or the day on which the run was cancelled or replaced.</summary>
    public static DateOnly StoodUntil(Installation bank, Run run) =>
        run.EndedAt is DateTime ended ? DateOnly.FromDateTime(bank.Local(ended)) : bank.Today;

    public Order OrderOf(string agencyId) => Orders.GetValueOrDefault(agencyId, Order.None);

    /// <summary>Whether a visit may still be given food. Null, which is any day, always may.</summary>
    public bool IsOpen(string agencyId, DateOnly? visit) => !(visit < FirstOpenDay) && !HasReceipt(agencyId, visit);

    /// <summary>The food that has left or is presumed to have: what receipts show, and the lines of visits that are over.</summary>
    /// <param name="calendar">The agency's visits as they are now. They stand in where the run in force stored none.</param>
    public IEnumerable<PlanLine> Frozen(string agencyId, IReadOnlyList<DateOnly>? calendar = null)
    {
        Order order = OrderOf(agencyId);
        if (order.Calendar.Count == 0 && calendar is not null && Run is { Status: RunStatus.Released })
        {
            order = order with { Calendar = calendar };
        }

        Pickup? pickup = Pickups.GetValueOrDefault(agencyId);
        IEnumerable<PlanLine> atVisitsThatAreOver = order.Lines
            .Where(line => order.VisitOf(line) < passedBefore || HasReceipt(agencyId, order.VisitOf(line)))
            .Select(line => line with { Pounds = line.Pounds - (pickup?.Returned(line, returnsShortfalls) ?? Pounds.Zero) });
        return Largest(atVisitsThatAreOver.Concat(pickup?.Collected ?? []));
    }

    /// <summary>One line for each lot and visit, where several speak of the same food.</summary>
    public static PlanLine[] Largest(IEnumerable<PlanLine> lines) =>
    [
        .. lines.GroupBy(line => (line.LotId, line.Visit), (_, same) => same.MaxBy(line => line.Pounds))
            .Where(line => line.Pounds > Pounds.Zero)
            .OrderBy(line => line.Visit).ThenBy(line => line.LotId),
    ];

    private bool HasReceipt(string agencyId, DateOnly? visit) =>
        visit is DateOnly day && Pickups.GetValueOrDefault(agencyId)?.Visits.Contains(day) == true;
}
