using AllocationOps.Model;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Optimization.Studies;

/// <summary>Random figures that depend on the seed and on which draw they belong to, never on a thread or on the draws before.</summary>
internal static class Draws
{
    public static Random Generator(int seed, int experiment, int draw) => new((int)(Mix(Mix(Mix((uint)seed) + (uint)experiment) + (uint)draw) >> 33));

    /// <summary>A normal value, drawn again until it is at least a tenth of its mean. One demand near 0 would give a fill rate that swamps every average.</summary>
    public static double NextTruncated(this Random random, double mean, double deviation)
    {
        double value;
        do
        {
            value = mean + (deviation * random.NextNormal());
        }
        while (value < mean / 10);
        return value;
    }

    /// <summary>The problem with other demands. Truncation alone would raise them, so they are scaled back to the nominal total.</summary>
    public static Problem Demands(Problem nominal, StudyOptions options, double level, Random random)
    {
        double mean = nominal.Demands.Average(), between = Deviation(nominal.Demands);
        double[] drawn =
        [
            .. nominal.Demands.Select(demand => options.Variability switch
            {
                Variability.Agency => random.NextTruncated(demand, level * demand),
                Variability.Network => random.NextTruncated(demand, level * between),
                _ => random.NextTruncated(mean, level * between),
            }),
        ];
        double scale = mean / drawn.Average();
        double[] demands = [.. drawn.Select(demand => demand * scale)];
        double[] capacities = options.Capacities == DrawnCapacities.Fixed
            ? nominal.Capacities
            : [.. demands.Select((demand, i) => demand * (nominal.Capacities[i] / nominal.Demands[i]))];
        return new Problem(demands, capacities, nominal.Supply);
    }

    public static double Deviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
    }

    /// <summary>SplitMix64's finaliser. Generators with neighbouring seeds would give related values.</summary>
    private static ulong Mix(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
