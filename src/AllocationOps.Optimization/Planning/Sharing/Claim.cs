namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// How an agency lines up for food. Lower tiers are served first. Within a tier one level rises for all, and at level t a claim
/// gets t · Weight − Held, from 0 up to Most.
/// </summary>
internal readonly record struct Claim(Recipient Who, double Tier, double Weight, double Held, double Most, long[] StorageRoom)
{
    /// <summary>The tier of pinned agencies, before all others.</summary>
    public const double First = 0;

    /// <summary>What a <see cref="FairFlow"/> gives it before any tier is served. The network must be able to carry that.</summary>
    public long Least { get; init; }

    public long[][] VisitRoom { get; init; } = Who.VisitRoom;

    /// <summary>Shares out an amount with no regard to the network.</summary>
    /// <param name="claims">In order of tier.</param>
    /// <returns>Each claim's part, and the tier in which the amount ran out: infinite if it did not.</returns>
    public static (double[] Parts, double Tier) Serve(ReadOnlySpan<Claim> claims, double amount)
    {
        double[] parts = new double[claims.Length];
        for (int start = 0, end = 0; start < claims.Length; start = end)
        {
            double wanted = 0;
            for (; end < claims.Length && claims[end].Tier == claims[start].Tier; end++)
            {
                wanted += parts[end] = claims[end].Most;
            }

            if (wanted > amount)
            {
                double level = LevelFor(claims[start..end], amount);
                for (int i = start; i < end; i++)
                {
                    parts[i] = amount > 0 ? claims[i].At(level) : 0;
                }

                return (parts, claims[start].Tier);
            }

            amount = Math.Max(0, amount - wanted);
        }

        return (parts, double.PositiveInfinity);
    }

    private double At(double level) => double.MinNative(Most, double.MaxNative(0, (level * Weight) - Held));

    /// <summary>Bisection, because a running sum of weights would lose a pantry beside a county.</summary>
    private static double LevelFor(ReadOnlySpan<Claim> claims, double amount)
    {
        double low = double.MaxValue, high = double.MinValue;
        foreach (Claim claim in claims)
        {
            low = Math.Min(low, claim.Held / claim.Weight);
            high = Math.Max(high, (claim.Held + claim.Most) / claim.Weight);
        }

        double middle = (low + high) / 2;
        for (int step = 0; step < 128 && low < middle && middle < high; step++)
        {
            double given = 0;
            foreach (ref readonly Claim claim in claims)
            {
                given += claim.At(middle);
            }

            (low, high) = given <= amount ? (middle, high) : (low, middle);
            middle = (low + high) / 2;
        }

        return low;
    }
}
