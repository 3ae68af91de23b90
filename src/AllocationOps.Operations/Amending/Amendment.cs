using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Amending;

/// <summary>How a new revision differs from a stored run.</summary>
/// <param name="Lines">By agency id, all of the new lines of each agency that changes. It must have a part in the run.</param>
internal sealed record Amendment(IReadOnlyDictionary<string, IReadOnlyList<PlanLine>> Lines)
{
    public static readonly Amendment None = new(new Dictionary<string, IReadOnlyList<PlanLine>>());

    /// <summary>By lot id, the pounds that leave the run's supply. Only a repair has any.</summary>
    public IReadOnlyDictionary<long, Pounds> Withdrawn { get; init; } = new Dictionary<long, Pounds>();

    public bool IsRepair => Withdrawn.Count > 0;
}
