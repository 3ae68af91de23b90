using System.Globalization;

namespace AllocationOps.Model.Text;

/// <summary>The one place where weights, shares and dates become text for people.</summary>
internal sealed record Formatter(WeightUnit Unit)
{
    public const decimal PoundsPerKilogram = Kilograms.PoundsEach;

    /// <summary>Stands in for a figure that is not known.</summary>
    public const string Nothing = "–";

    public static Formatter InPounds { get; } = new(WeightUnit.Lb);

    /// <summary>Gives the digits' marks and the names of days and months. Staff always read the default, US English.</summary>
    public CultureInfo Culture { get; init; } = CultureInfo.InvariantCulture;

    public DatePatterns Dates { get; init; } = DatePatterns.English;

    /// <summary>Joins a figure to its unit. A page uses a no-break space.</summary>
    public char Space { get; init; } = ' ';

    /// <summary>"lb" or "kg".</summary>
    public string Symbol => Unit == WeightUnit.Kg ? "kg" : "lb";

    /// <summary>"pound" or "kilogram".</summary>
    public string UnitName => Unit == WeightUnit.Kg ? "kilogram" : "pound";

    /// <summary>"pounds" or "kilograms".</summary>
    public string Units => Unit == WeightUnit.Kg ? "kilograms" : "pounds";

    /// <summary>"Pounds" or "Kilograms", for a heading.</summary>
    public string UnitsTitle => Unit == WeightUnit.Kg ? "Kilograms" : "Pounds";

    public decimal PoundsPerUnit => Unit == WeightUnit.Kg ? PoundsPerKilogram : 1;

    /// <summary>A ratio that reads as 0% or 100% only when it is exactly that.</summary>
    public static string Percent(double? ratio, CultureInfo? culture = null)
    {
        string Of(double percent) => percent.ToString("0.#", culture ?? CultureInfo.InvariantCulture) + "%";
        return ratio switch
        {
            null => Nothing,
            > 1e-9 and < 0.0005 => $"<{Of(0.1)}",
            >= 0.9995 and < 1 - 1e-9 => $">{Of(99.9)}",
            double share => Of(share * 100),
        };
    }

    /// <summary>To the nearest hundredth, for a cell or a form's box. See <see cref="Kilograms.Read"/>.</summary>
    public decimal InUnits(Pounds pounds) => Unit == WeightUnit.Kg ? Kilograms.Read(pounds) : pounds.Hundredths / 100m;

    /// <summary>Unrounded, for a chart.</summary>
    public double InUnits(double pounds) => pounds / (double)PoundsPerUnit;

    public Pounds FromUnits(decimal amount) => Pounds.Of(amount * PoundsPerUnit);

    /// <summary>The nearest weight that is a whole number of units.</summary>
    public Pounds WholeUnits(double pounds) => FromUnits((decimal)Math.Round(InUnits(pounds)));

    /// <summary>"1,200" or "2.5", for a count. Empty for null.</summary>
    public string Number(double? count) => count?.ToString("#,0.##", Culture) ?? "";

    /// <summary>"1,200" or "61.1", for a column whose heading names the unit.</summary>
    public string Figure(Pounds? pounds) => pounds is Pounds known ? InUnits(known).ToString("#,0.##", Culture) : Nothing;

    /// <summary>"1,200", in whole units.</summary>
    public string RoundedFigure(double pounds) => (Math.Round(InUnits(pounds)) + 0.0).ToString("N0", Culture);

    /// <summary>"61.1 lb". It is exact, because staff copy it onto receipts.</summary>
    public string Weight(Pounds pounds) => $"{Figure(pounds)}{Space}{Symbol}";

    /// <summary>"61 lb".</summary>
    public string RoundedWeight(double pounds) => $"{RoundedFigure(pounds)}{Space}{Symbol}";

    /// <summary>"Dec 21, 2026".</summary>
    public string Day(DateOnly day) => day.ToString(Dates.Day, Culture);

    /// <summary>"December 21, 2026".</summary>
    public string LongDay(DateOnly day) => day.ToString(Dates.LongDay, Culture);

    /// <summary>"Monday, December 21, 2026".</summary>
    public string FullDay(DateOnly day) => day.ToString(Dates.FullDay, Culture);

    /// <summary>"December 21".</summary>
    public string DayOfMonth(DateOnly day) => day.ToString(Dates.DayOfMonth, Culture);

    /// <summary>"Monday, December 21".</summary>
    public string WeekdayOfMonth(DateOnly day) => day.ToString(Dates.WeekdayOfMonth, Culture);

    /// <summary>"December 2026".</summary>
    public string LongMonth(DateOnly day) => day.ToString(Dates.LongMonth, Culture);

    /// <summary>"Dec 21".</summary>
    public string ShortDay(DateOnly day) => day.ToString(Dates.ShortDay, Culture);

    /// <summary>"Dec 2026".</summary>
    public string Month(DateOnly day) => day.ToString(Dates.Month, Culture);

    /// <summary>"Mon, Dec 21, 2026 at 2:00 AM".</summary>
    public string Moment(DateTime local) => local.ToString("ddd, MMM d, yyyy 'at' h:mm tt", Culture);
}
