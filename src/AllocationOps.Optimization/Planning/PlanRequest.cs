using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>Everything that decides one period's plan. The order of agencies and lots never matters.</summary>
internal sealed record PlanRequest(Policy Policy, IReadOnlyList<PlanAgency> Agencies, IReadOnlyList<PlanLot> Lots)
{
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Each agency's loose food is a whole number of these. Weights are given and returned in pounds either way.</summary>
    public WeightUnit Unit { get; init; }

    /// <summary>No new loose line is smaller, unless it is all that the lot has to give or all that the agency gets.</summary>
    public Pounds MinLine { get; init; }

    /// <summary>In hundredths of <see cref="Unit"/>. Kilograms are rounded up to a tenth, so that they are enough once stored.</summary>
    public long MinLineAsPlanned =>
        Unit == WeightUnit.Kg ? 10 * (long)Math.Ceiling(MinLine.Hundredths / Formatter.PoundsPerKilogram / 10) : MinLine.Hundredths;

    /// <summary>Null when catch-up is off.</summary>
    public CatchUpTerms? CatchUp { get; init; }

    /// <summary>By agency id and product, what it has had lately. An agency that gets few products gets others first.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Pounds>> RecentProducts { get; init; } =
        new Dictionary<string, IReadOnlyDictionary<string, Pounds>>();
}

/// <param name="Capacity">Null when none is stated: it can handle its demand, and what rounding owes it on top.</param>
internal sealed record PlanAgency(string Id, string Name, Pounds Demand, Pounds? Capacity)
{
    public Pounds? Refrigerated { get; init; }

    public Pounds? Frozen { get; init; }

    /// <summary>Its visits that may still be given food, in order. Null with no calendar: it may come on any day.</summary>
    public IReadOnlyList<DateOnly>? Visits { get; init; }

    /// <summary>The most that fits at any one visit, kept food included. The limits above cover the whole period.</summary>
    public Pounds? RefrigeratedAtVisit { get; init; }

    public Pounds? FrozenAtVisit { get; init; }

    /// <summary>The programmes whose food it may have. Names match as <see cref="NameComparer"/> has it.</summary>
    public IReadOnlyList<string> Programs { get; init; } = [];

    /// <summary>The categories and products that it does not take.</summary>
    public IReadOnlyList<string> Excludes { get; init; } = [];

    /// <summary>The categories and products that it wants more of. Wishes change its mix, and never its total.</summary>
    public IReadOnlyList<string> More { get; init; } = [];

    public IReadOnlyList<string> Less { get; init; } = [];

    public bool HasWishes => More.Count + Less.Count > 0;

    /// <summary>The ids of the lots whose lines staff have set by hand. It gets no more of them than it keeps.</summary>
    public IReadOnlyList<long> EditedLots { get; init; } = [];

    /// <summary>What rounding owes it from earlier periods; negative when it was rounded up.</summary>
    public Pounds Owed { get; init; }

    /// <summary>A total fixed by staff. The plan comes as near as whole cases allow, and never passes it.</summary>
    public Pounds? Pinned { get; init; }

    /// <summary>Food that it keeps whatever else happens: collected already, or promised before a top-up.</summary>
    public IReadOnlyList<PlanLine> Kept { get; init; } = [];

    /// <summary>Set on a merged record, which gets nothing new: the id of the agency that its kept food counts for.</summary>
    public string? MergedInto { get; init; }

    /// <summary>Its lines in the run being revised, left as they are where its total does not change.</summary>
    public IReadOnlyList<PlanLine> Previous { get; init; } = [];
}

/// <param name="Pounds">All of the lot that this period may use, kept lines included.</param>
internal sealed record PlanLot(long Id, Pounds Pounds, DateOnly GoodUntil)
{
    /// <summary>The first day on which it can leave.</summary>
    public DateOnly Arrives { get; init; }

    public Storage Storage { get; init; }

    /// <summary>Empty when anyone may have it.</summary>
    public string Program { get; init; } = "";

    public string Category { get; init; } = "";

    public string Product { get; init; } = "";

    /// <summary>Null for loose food.</summary>
    public Pounds? CasePounds { get; init; }
}

/// <summary>A share has one line for each lot and visit.</summary>
/// <param name="Visit">Null for an agency with no calendar.</param>
internal readonly record struct PlanLine(long LotId, Pounds Pounds, DateOnly? Visit = null);
