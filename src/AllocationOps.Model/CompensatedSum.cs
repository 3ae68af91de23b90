using System.Runtime.CompilerServices;

namespace AllocationOps.Model;

/// <summary>
/// A running sum that carries its own rounding error (Knuth's TwoSum). Taking a county out again leaves a pantry's pounds intact,
/// and the order of the terms does not show in the result.
/// </summary>
internal struct CompensatedSum
{
    private double sum;
    private double error;

    public readonly double Value => sum + error;

    public static double Of(ReadOnlySpan<double> values) => Over(values).Value;

    public static CompensatedSum Over(ReadOnlySpan<double> values)
    {
        CompensatedSum total = default;
        foreach (double value in values)
        {
            total.Add(value);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        double next = sum + value;
        double taken = next - sum;
        error += (sum - (next - taken)) + (value - taken);
        sum = next;
    }
}
