using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Advising;

internal enum Space
{
    Capacity,
    Freezer,
    Refrigerator,
}

internal sealed record AdviceOptions
{
    /// <summary>How much more space to try at one agency.</summary>
    public Pounds Step { get; init; } = Pounds.Whole(1000);

    /// <summary>How many of the likeliest changes are solved again.</summary>
    public int Shortlist { get; init; } = 40;

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>The defaults, with a step that is round in the food bank's unit.</summary>
    public static AdviceOptions For(Formatter format) =>
        format.Unit == WeightUnit.Kg ? new AdviceOptions { Step = format.FromUnits(500) } : new AdviceOptions();
}

/// <summary>Where more space would do most, best first, and what more food would buy. All figures are from before rounding.</summary>
/// <param name="Candidates">The changes that might help.</param>
/// <param name="Tried">Those that were solved again: the shortlist, unless time ran out.</param>
internal sealed record Advice(
    string Policy,
    Pounds Step,
    Advice.Result Now,
    int Candidates,
    int Tried,
    IReadOnlyList<Advice.MoreSpace> Ranked,
    IReadOnlyList<Advice.MoreFood> MoreSupply,
    IReadOnlyList<Message> Warnings)
{
    /// <param name="NeedMet">The share of the whole network's demand that is met.</param>
    internal sealed record Result(double Supply, double Allocated, double LeftOver, double NeedMet, Metrics Metrics);

    /// <param name="Gain">What it is ranked by: the gain in equity plus the gain in efficiency.</param>
    internal sealed record MoreSpace(
        string Agency, string Name, Space Space, double FillRateNow, double FillRate, double EquityGain, double MoreAllocated,
            double Gain, Result Result, Message Text);

    /// <param name="Increase">As a share of the present supply, and of the same mix of food.</param>
    internal sealed record MoreFood(double Increase, double MoreOffered, double MoreAllocated, Result Result, Message Text);
}
