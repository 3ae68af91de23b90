using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports;

/// <summary>Wording that the PDFs and the letters share, so that they never disagree.</summary>
internal static class Phrases
{
    public static string Label(this Allocation share) => share.Name == share.AgencyId ? share.Name : $"{share.Name} ({share.AgencyId})";

    public static string Label(this Storage storage) => storage.ToString();

    /// <summary>The product, with its programme if it has one.</summary>
    public static string Label(this RunLot lot)
    {
        string product = lot.Product.Length > 0 ? lot.Product : lot.Category.Length > 0 ? lot.Category : "Assorted food";
        return lot.Program.Length == 0 || product.Contains(lot.Program, StringComparison.OrdinalIgnoreCase) ? product : $"{product} ({lot.Program})";
    }

    /// <summary>A date worked out from shelf life is not on the box, so it is marked, and given only when it falls in the period.</summary>
    public static string UseBy(this RunLot lot, Period period) => lot.DateStated || lot.ExpiresIn(period) ? lot.GoodUntilInWords() : "";

    public static string GoodUntilInWords(this RunLot lot) => $"{(lot.DateStated ? "" : "about ")}{lot.GoodUntil:MMM d, yyyy}";

    public static bool ExpiresIn(this RunLot lot, Period period) => lot.GoodUntil <= period.LastDay;

    public static string Figure(double? cases) => $"{cases:#,0.##}";

    public static string Signed(Pounds change) => $"{change.Value:+#,0.##;-#,0.##;''}";

    /// <summary>"3 cases (90 lb)", or "90 lb" of loose food.</summary>
    public static string Amount(this RunLot lot, Pounds pounds) => lot.Cases(pounds) is double cases
        ? $"{Figure(cases)} {(cases == 1 ? "case" : "cases")} ({pounds} lb)"
        : $"{pounds} lb";

    public static long Meals(this Run run, Pounds pounds) => (long)Math.Round(pounds.Value / run.PoundsPerMeal, MidpointRounding.AwayFromZero);

    public static string Reference(this Run run) => run.Revision > 1 ? $"{run.Period} · revision {run.Revision}" : $"{run.Period}";

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
