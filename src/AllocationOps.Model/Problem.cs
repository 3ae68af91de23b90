namespace AllocationOps.Model;

/// <summary>
/// A supply to share among the agencies that take part, all in pounds. The arrays are kept, not copied, and must not change afterwards.
/// </summary>
internal sealed class Problem
{
    public Problem(double[] demands, double[] capacities, double supply)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(capacities.Length, demands.Length);
        if (!double.IsFinite(supply) || supply < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(supply), supply, "The supply must be a finite number of 0 or more.");
        }

        RequirePositive(demands, nameof(demands));
        RequirePositive(capacities, nameof(capacities));
        (Demands, Capacities, Supply) = (demands, capacities, Math.Abs(supply));
    }

    public double[] Demands { get; }

    public double[] Capacities { get; }

    public double Supply { get; }

    public int Count => Demands.Length;

    /// <summary>The most that an agency can use: its demand, or its capacity if that is less.</summary>
    public double EffectiveDemand(int agency) => double.MinNative(Capacities[agency], Demands[agency]);

    /// <summary>β̃: the highest fill rate that an agency's capacity allows.</summary>
    public double FillLimit(int agency) => EffectiveDemand(agency) / Demands[agency];

    public Metrics Score(double[] pounds) => Metrics.Of(pounds, Demands, Capacities, Supply);

    /// <summary>The paper's objective, Σ β_i − θ Σ (β − β_i), where β is the highest fill rate.</summary>
    public double Objective(double[] pounds, double theta)
    {
        CompensatedSum fillRates = default;
        double highest = 0;
        for (int i = 0; i < Count; i++)
        {
            double fillRate = pounds[i] / Demands[i];
            fillRates.Add(fillRate);
            highest = Math.Max(highest, fillRate);
        }

        return fillRates.Value - (theta * ((Count * highest) - fillRates.Value));
    }

    private static void RequirePositive(double[] values, string name)
    {
        foreach (double value in values)
        {
            if (value is not (> 0 and <= double.MaxValue))
            {
                throw new ArgumentOutOfRangeException(name, value, "An agency takes part only with a finite demand and capacity above 0.");
            }
        }
    }
}
