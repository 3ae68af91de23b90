using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>What an agency has had in the catch-up window, and what it needed.</summary>
internal readonly record struct CatchUpStanding(Pounds Had, Pounds Need)
{
    public double FillRate => Need == Pounds.Zero ? 0 : Had.Value / Need.Value;

    public static CatchUpStanding operator +(CatchUpStanding one, CatchUpStanding other) => new(one.Had + other.Had, one.Need + other.Need);
}

/// <summary>Asks the planner to even out the window's fill rates, in place of the period's.</summary>
/// <param name="Floor">The least part of its usual share that an agency keeps.</param>
/// <param name="Standings">By agency id, from <see cref="Planning.Standings"/>. With none there is nothing to catch up on.</param>
internal sealed record CatchUpTerms(double Floor, IReadOnlyDictionary<string, CatchUpStanding> Standings)
{
    /// <summary>By agency id, how much more food it keeps because of catch-up in the run being revised. Negative if it keeps less.</summary>
    public IReadOnlyDictionary<string, Pounds> InKeptFood { get; init; } = new Dictionary<string, Pounds>();

    /// <summary>The same with every weight in another unit.</summary>
    public CatchUpTerms Converted(Func<Pounds, Pounds> convert) => this with
    {
        Standings = Standings.ToDictionary(pair => pair.Key, pair => new CatchUpStanding(convert(pair.Value.Had), convert(pair.Value.Need))),
        InKeptFood = InKeptFood.ToDictionary(pair => pair.Key, pair => convert(pair.Value)),
    };
}
