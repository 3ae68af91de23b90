using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Amending;

/// <summary>Staff's changes to one agency's order in a period's current run. A null period is the latest with a run.</summary>
internal sealed record EditRequest(Period? Period, string Agency, Cause Cause)
{
    /// <summary>Approval mode, and a run that is a draft, give a draft without this.</summary>
    public bool Draft { get; init; }

    /// <summary>The revision that staff looked at. If a newer one has replaced it, nothing is changed.</summary>
    public int? Revision { get; init; }
}

/// <summary>Sets how much of a lot the agency gets. 0 removes it.</summary>
internal sealed record LineChange(string Lot, Pounds Pounds)
{
    /// <summary>Null sets its total over all of its visits.</summary>
    public DateOnly? Visit { get; init; }

    /// <summary>The agency that any more food comes from. Null takes it from stock.</summary>
    public string? From { get; init; }

    /// <summary>The pounds come on top of what it has.</summary>
    public bool Adds { get; init; }
}
