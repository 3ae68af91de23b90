using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <param name="Shortages">By lot id, the pounds that the orders have to give up.</param>
/// <param name="Lots">By id, the orders' lots and those on hand. A lot's pounds are what is free to replace other food.</param>
internal sealed record RepairRequest(
    IReadOnlyDictionary<long, Pounds> Shortages, IReadOnlyList<OpenOrder> Orders, IReadOnlyDictionary<long, PlanLot> Lots)
{
    public WeightUnit Unit { get; init; }

    /// <summary>No new loose line is smaller, unless it replaces all that was taken.</summary>
    public Pounds MinLine { get; init; }
}

/// <summary>One agency's food in one run, and how much of it may still change.</summary>
/// <param name="Agency">Its limits and its open visits.</param>
/// <param name="Open">The part of the lines that it has yet to collect.</param>
internal sealed record OpenOrder(PlanAgency Agency, IReadOnlyList<PlanLine> Lines, IReadOnlyList<PlanLine> Open)
{
    /// <summary>The part of the lines that it has given back, which takes up none of its room.</summary>
    public IReadOnlyList<PlanLine> Returned { get; init; } = [];

    /// <summary>What earlier repairs have cost it. That counts toward its fifth.</summary>
    public Pounds Lost { get; init; }

    /// <summary>Food that it is given must arrive by this day.</summary>
    public DateOnly LastDay { get; init; } = DateOnly.MaxValue;

    /// <summary>Food that it is given must keep until this day.</summary>
    public DateOnly MustLastUntil { get; init; }
}

/// <param name="Given">The food that replaces what was taken.</param>
internal sealed record RepairedOrder(OpenOrder Order, IReadOnlyList<PlanLine> Taken, IReadOnlyList<PlanLine> Given)
{
    public IReadOnlyList<PlanLine> Lines => Order.Lines.Concat(Given).Beyond(Taken);
}
