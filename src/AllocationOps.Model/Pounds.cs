using System.Globalization;

namespace AllocationOps.Model;

/// <summary>A weight in whole hundredths of a pound, so that sums balance exactly.</summary>
internal readonly record struct Pounds(long Hundredths) : IComparable<Pounds>
{
    public static readonly Pounds Zero;

    /// <summary>The largest figure accepted as input. Millions of them still sum without overflow.</summary>
    public static readonly Pounds Largest = Whole(10_000_000_000);

    public double Value => Hundredths / 100.0;

    public static Pounds Whole(long pounds) => new(checked(pounds * 100));

    /// <summary>Rounds to the nearest hundredth, halves away from zero.</summary>
    public static Pounds Of(decimal pounds) => new((long)Math.Round(pounds * 100, MidpointRounding.AwayFromZero));

    public static Pounds Of(double pounds) => Of((decimal)pounds);

    public static Pounds Min(Pounds a, Pounds b) => a < b ? a : b;

    public static Pounds Max(Pounds a, Pounds b) => a > b ? a : b;

    public static Pounds operator +(Pounds a, Pounds b) => new(checked(a.Hundredths + b.Hundredths));

    public static Pounds operator -(Pounds a, Pounds b) => new(checked(a.Hundredths - b.Hundredths));

    public static Pounds operator -(Pounds a) => new(-a.Hundredths);

    public static Pounds operator *(Pounds a, long times) => new(checked(a.Hundredths * times));

    public static bool operator <(Pounds a, Pounds b) => a.Hundredths < b.Hundredths;

    public static bool operator >(Pounds a, Pounds b) => a.Hundredths > b.Hundredths;

    public static bool operator <=(Pounds a, Pounds b) => a.Hundredths <= b.Hundredths;

    public static bool operator >=(Pounds a, Pounds b) => a.Hundredths >= b.Hundredths;

    public int CompareTo(Pounds other) => Hundredths.CompareTo(other.Hundredths);

    /// <summary>For people: "1,200" or "61.1", without the unit.</summary>
    public override string ToString() => (Hundredths / 100m).ToString("#,0.##", CultureInfo.InvariantCulture);
}

internal static class PoundsSum
{
    /// <summary>Sums in memory. Named apart from Sum because a database query cannot translate it.</summary>
    public static Pounds Total<T>(this IEnumerable<T> items, Func<T, Pounds> pounds) =>
        new(items.Sum(item => pounds(item).Hundredths));
}
