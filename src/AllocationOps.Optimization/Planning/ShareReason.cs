namespace AllocationOps.Optimization.Planning;

/// <summary>What kept an agency from getting more. Stored by name.</summary>
internal enum ShareReason
{
    NeedMet,
    Capacity,
    Supply,

    /// <summary>Food it could take stayed behind to keep shares even.</summary>
    Evenness,

    /// <summary>The policy served smaller agencies first, and the food ran out.</summary>
    SmallerAgenciesFirst,
    Refrigerated,
    Frozen,
    RefrigeratedAndFrozen,
    Programs,
    Excludes,

    /// <summary>The other food arrives after its visits, or does not keep until them.</summary>
    Dates,

    /// <summary>It keeps the food of its visits, which have all passed.</summary>
    VisitsPassed,

    /// <summary>Its share is less than a case or a pound, and carries over.</summary>
    Rounding,
    Pinned,

    /// <summary>A repair took food from it, and nothing replaced all of that.</summary>
    Shortage,

    /// <summary>It turned down what it had not collected.</summary>
    Declined,

    // The rest take no part in the model or its metrics.
    Closed,
    NoDemand,
    NothingEligible,

    /// <summary>No food that it could take is in date on any of its visits.</summary>
    NothingInDate,

    /// <summary>All its visits passed before it was given any food.</summary>
    VisitsMissed,
    NotCollectionDay,
    LeftOutByStaff,
    Inactive,

    /// <summary>A second record of an agency, merged into the other since the period was first run.</summary>
    Merged,
}

/// <summary>Why a lot, or part of it, was not allocated. Stored by name.</summary>
internal enum LeftoverReason
{
    /// <summary>Every agency that may have it is at its capacity or its need.</summary>
    AgenciesFull,

    /// <summary>The policy holds it back to keep shares even.</summary>
    Evenness,
    NoColdSpace,
    NobodyEligible,

    /// <summary>No agency that may have it, and has room, comes between its arrival and its last good day.</summary>
    NobodyComesInTime,

    /// <summary>Less than a case or a pound is left, or a case is more than anyone has room for.</summary>
    Rounding,

    /// <summary>An edit or a repair freed it after the plan was made.</summary>
    TakenOffAnOrder,
}

internal static class ShareReasons
{
    public static bool TakesPart(this ShareReason reason) => reason < ShareReason.Closed;

    /// <summary>Whether the agency's own space, programs or days held it back, so that a larger claim would not help it.</summary>
    public static bool IsOwnLimit(this ShareReason reason) => reason is ShareReason.Capacity or ShareReason.Refrigerated or ShareReason.Frozen
        or ShareReason.RefrigeratedAndFrozen or ShareReason.Programs or ShareReason.Excludes or ShareReason.Dates;
}
