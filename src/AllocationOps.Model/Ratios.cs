using System.Numerics;

namespace AllocationOps.Model;

internal static class Ratios
{
    /// <summary>Divides place by place, several at a time.</summary>
    public static void Divide(ReadOnlySpan<double> parts, ReadOnlySpan<double> wholes, Span<double> ratios, double most = double.PositiveInfinity)
    {
        int i = 0;
        for (; i <= ratios.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector.MinNative(Vector.Create(parts[i..]) / Vector.Create(wholes[i..]), Vector.Create(most)).CopyTo(ratios[i..]);
        }

        for (; i < ratios.Length; i++)
        {
            ratios[i] = Math.Min(parts[i] / wholes[i], most);
        }
    }
}
