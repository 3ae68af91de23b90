using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Optimization.Reserving;

/// <summary>Food that is kept out of a period's supply for the periods after it.</summary>
/// <param name="Lots">The pounds of each lot that has any reserved.</param>
/// <param name="Basis">Null with no steady supply.</param>
internal sealed record Reserve(IReadOnlyDictionary<long, Pounds> Lots, ReserveBasis? Basis)
{
    public static readonly Reserve None = new(new Dictionary<long, Pounds>(), null);

    public Pounds Total => Lots.Values.Total(pounds => pounds);

    /// <summary>The request without the reserved food.</summary>
    public PlanRequest TakenFrom(PlanRequest request) => request with
    {
        Lots =
        [
            .. request.Lots.Select(lot => lot with { Pounds = lot.Pounds - Lots.GetValueOrDefault(lot.Id) })
                .Where(lot => lot.Pounds > Pounds.Zero),
        ],
    };
}

/// <summary>The figures that decided a reserve. A run stores them.</summary>
/// <param name="Until">The food is spread up to this day, and all that is reserved keeps until then.</param>
/// <param name="LaterNeed">The need of all visits after the period, up to that day.</param>
/// <param name="Expected">The donations that usually come in that time.</param>
/// <param name="Cushion">What is meant to be left then, in case less comes.</param>
/// <param name="Level">The fill rate that all of those visits, and the period's own, can have.</param>
internal sealed record ReserveBasis(int Days, DateOnly Until, Pounds LaterNeed, Pounds Expected, Pounds Cushion, double Level);
