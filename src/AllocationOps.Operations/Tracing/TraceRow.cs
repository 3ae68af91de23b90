using System.Text.Json.Serialization;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Tracing;

/// <summary>Food of one lot that one agency has, may have or is promised, at one visit or hand-out.</summary>
/// <param name="Agency">Its id. Food of a merged record is listed under the agency that it was merged into.</param>
/// <param name="Pounds">Zero for withdrawn food, so that a lot's rows add up to what is allocated of it, drafts aside.</param>
internal sealed record TraceRow(string Agency, Period Period, Pounds Pounds, FoodState State)
{
    /// <summary>The agency's name.</summary>
    public string Name { get; init; } = "";

    public string Phone { get; init; } = "";

    [JsonIgnore]
    public long LotId { get; init; }

    /// <summary>The lot's code.</summary>
    public string Lot { get; init; } = "";

    public string Product { get; init; } = "";

    public string Donor { get; init; } = "";

    /// <summary>The day of the visit or the hand-out. Null means any day of the period.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The id of the hand-out, if it is one.</summary>
    public long? Handout { get; init; }

    /// <summary>For withdrawn food: how much more the agency was once promised.</summary>
    public Pounds Withdrawn { get; init; }

    /// <summary>False only for promised food that is still in the building for certain. A recall must reach every other row.</summary>
    public bool MayHaveLeft { get; init; } = true;
}
