namespace AllocationOps.Model.Text;

/// <summary>Kilograms that read the same may be stored a few hundredths of a pound apart. Pounds never are.</summary>
internal static class WeightMatching
{
    public static bool ReadTheSame(this Formatter format, Pounds a, Pounds b) => format.InUnits(a) == format.InUnits(b);

    /// <summary>The stored weight if the typed one is a copy of its figure, and otherwise the typed one.</summary>
    public static Pounds Matched(this Formatter format, Pounds typed, Pounds stored) => format.ReadTheSame(typed, stored) ? stored : typed;
}
