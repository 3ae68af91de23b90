using System.Globalization;
using AllocationOps.Model.Text;

namespace AllocationOps.Documents.Charts;

/// <param name="TickText">Null for an axis with no ticks and no grid.</param>
internal sealed record Axis(string Title, Func<double, string>? TickText)
{
    /// <summary>Values that it reaches even if no point does.</summary>
    public IReadOnlyList<double> Includes { get; init; } = [];

    /// <summary>Keeps a single point, or a solver's rounding, from being blown up into a picture.</summary>
    public double MinSpan { get; init; } = 0.02;

    /// <summary>When there are any, a point's value on this axis is an index into them.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    public static Axis Percent(string title = "") => new(title, ratio => Formatter.Percent(ratio));

    public static Axis Number(string title) => new(title, value => value.ToString("0.###", CultureInfo.InvariantCulture));

    /// <summary>From zero, with ticks such as "20k".</summary>
    public static Axis Amount(string title = "") => new(title, Abbreviated) { Includes = [0], MinSpan = 1 };

    public static Axis Of(IReadOnlyList<string> categories) => new("", null) { Categories = categories };

    private static string Abbreviated(double amount)
    {
        (double unit, string suffix) = amount switch
        {
            >= 1e9 => (1e9, "B"),
            >= 1e6 => (1e6, "M"),
            >= 1e3 => (1e3, "k"),
            _ => (1, ""),
        };
        return (amount / unit).ToString("0.##", CultureInfo.InvariantCulture) + suffix;
    }
}
