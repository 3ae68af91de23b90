namespace AllocationOps.Model;

internal enum Regime
{
    /// <summary>One fill rate for all uses up the supply, so there is nothing to trade off.</summary>
    Utopian,

    /// <summary>The supply runs out before the agencies are full.</summary>
    Constrained,

    /// <summary>The supply covers all that the agencies can use.</summary>
    Abundant,
}
