namespace AllocationOps.Spreadsheets.Writing;

/// <summary>A CSV cell has no type, so text that a spreadsheet would run gets an apostrophe in front, which importing takes off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    // Apostrophes already there are skipped, so that adding one can always be undone.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
