namespace AllocationOps.Model;

/// <summary>A kilogram is 220.462… hundredths of a pound, so no stored weight is exactly one. This says which are meant.</summary>
internal static class Kilograms
{
    public const decimal PoundsEach = 1 / 0.45359237m;

    public const decimal HundredthsOfAPound = 100 * PoundsEach;

    /// <summary>The kilograms by which rounding a lot, and then one of its lines, can move that line.</summary>
    private const decimal LineError = 0.007m;

    /// <summary>To the nearest hundredth of a kilogram.</summary>
    public static decimal Nearest(Pounds pounds) =>
        Math.Round(pounds.Hundredths / HundredthsOfAPound, 2, MidpointRounding.AwayFromZero);

    /// <summary>As <see cref="Nearest"/>, but whole where the difference is what a sum of stored weights can drift by.</summary>
    public static decimal Read(Pounds pounds)
    {
        decimal exact = pounds.Hundredths / HundredthsOfAPound;
        (decimal whole, decimal tenths) = (Math.Round(exact), Math.Round(exact, 1));
        return whole != 0 && Math.Abs(exact - whole) <= Drift(Math.Abs(whole)) ? whole
            : Math.Abs(exact - tenths) <= LineError ? tenths
            : Nearest(pounds);
    }

    /// <summary>What a case really weighs, in hundredths of a pound, if it is a round number of kilograms such as 10 or 2.25.</summary>
    public static decimal? OfMetricCase(Pounds each)
    {
        decimal exact = Math.Round(each.Hundredths / HundredthsOfAPound * 20) / 20 * HundredthsOfAPound;
        return Math.Abs(exact - each.Hundredths) <= 0.5m ? exact : null;
    }

    /// <summary>Twenty cases of 10 kg are stored as 440.92 lb, and one as 22.05 lb, so plain division would give 19.996.</summary>
    public static decimal Cases(Pounds pounds, Pounds each)
    {
        if (pounds.Hundredths % each.Hundredths != 0 && OfMetricCase(each) is decimal weight)
        {
            decimal whole = Math.Round(pounds.Hundredths / weight);
            if (whole > 0 && Math.Abs(pounds.Hundredths - (whole * weight)) <= Drift(0) * HundredthsOfAPound)
            {
                return whole;
            }
        }

        return (decimal)pounds.Hundredths / each.Hundredths;
    }

    /// <summary>It stays under a tenth up to 5,000 kg, so that a figure typed with one decimal reads as it was typed.</summary>
    private static decimal Drift(decimal kilograms) =>
        Math.Max(Math.Min(0.015m + (kilograms * 0.0002m), 0.09m), kilograms * 0.000018m);
}
