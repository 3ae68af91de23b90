using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>Wording that the PDFs and the letters share, so that they never disagree. Without a localizer it is the staff's English.</summary>
internal static class Phrases
{
    /// <summary>For the phrases that hold no weight.</summary>
    private static readonly Localizer English = Localizer.English(Formatter.InPounds);

    public static string Label(this Allocation share) => share.Name == share.AgencyId ? share.Name : $"{share.Name} ({share.AgencyId})";

    public static string Label(this Storage storage, Localizer? text = null)
    {
        text ??= English;
        return text["food.storage", ("storage", storage)];
    }

    /// <summary>The product, with its program if it has one.</summary>
    public static string Label(this RunLot lot, Localizer? text = null)
    {
        text ??= English;
        string product = lot.Product.Length > 0 ? lot.Product : lot.Category.Length > 0 ? lot.Category : text["food.assorted"];
        bool namesProgram = product.Contains(lot.Program, StringComparison.OrdinalIgnoreCase);
        return namesProgram ? product : $"{product} ({lot.Program})";
    }

    /// <summary>A date worked out from shelf life is not on the box, so it is marked, and given only when it falls in the period.</summary>
    public static string UseBy(this RunLot lot, Period period, Localizer? text = null) =>
        lot.DateStated || lot.ExpiresIn(period) ? lot.GoodUntilInWords(text) : "";

    public static string GoodUntilInWords(this RunLot lot, Localizer? text = null)
    {
        text ??= English;
        return lot.DateStated ? text.Format.Day(lot.GoodUntil) : text["food.aboutDay", ("day", lot.GoodUntil)];
    }

    public static bool ExpiresIn(this RunLot lot, Period period) => lot.GoodUntil <= period.LastDay;

    public static string Figure(double? cases) => English.Format.Number(cases);

    /// <summary>"+20" or "-7.5", without the unit. Empty for no change.</summary>
    public static string Signed(Pounds change, Formatter format) => format.InUnits(change).ToString("+#,0.##;-#,0.##;''", format.Culture);

    public static string Amount(this RunLot lot, Pounds pounds, Formatter format) => lot.Amount(pounds, Localizer.English(format));

    /// <summary>"3 cases (90 lb)", or "90 lb" of loose food.</summary>
    public static string Amount(this RunLot lot, Pounds pounds, Localizer text) => lot.Cases(pounds) is double cases
        ? text["amount.cases", ("cases", cases), ("weight", pounds)]
        : text.Format.Weight(pounds);

    public static long Meals(this Run run, Pounds pounds) => (long)Math.Round(pounds.Value / run.PoundsPerMeal, MidpointRounding.AwayFromZero);

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
