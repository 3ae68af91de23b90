using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Runs;

internal sealed record RunRequest(Period Period, string Actor)
{
    /// <summary>Null takes the period's own policy if it has one, or else the standing policy.</summary>
    public Policy? Policy { get; init; }

    public RunKind Kind { get; init; }

    /// <summary>Approval mode, and a draft that is being revised, give a draft without this.</summary>
    public bool Draft { get; init; }

    /// <summary>Allows a revision of a period that is over.</summary>
    public bool Force { get; init; }

    /// <summary>Shares out the food that a steady supply would reserve. The run's revisions remember it.</summary>
    public bool ReleaseReserve { get; init; }

    /// <summary>Null mails unless the period is over.</summary>
    public bool? Mail { get; init; }

    public IReadOnlyList<StaffChange> Changes { get; init; } = [];
}

/// <param name="Stored">False when the period's run stands as it was, and <paramref name="Run"/> is that run.</param>
/// <param name="Warnings">The run's own, and why nothing was stored.</param>
internal sealed record RunOutcome(Run Run, bool Stored, IReadOnlyList<Message> Warnings);
