using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>A text that may mark a total or an average. It is certain when it says nothing else, as "Grand Total:" does.</summary>
internal sealed partial record SummaryLabel(string Text, bool IsSum, bool Certain, bool EndsAsTotal)
{
    private const string Sums = "(grand |sub[- ]?|running )?totals?|sum|summe|gesamt|totale?s|totaal|suma|overall|tot|totl|ttl";
    private const string Others = "averages?|avg|mean|median|min|minimum|max|maximum|highest|lowest|largest|smallest|count|std ?dev|promedio";
    private const string Fillers =
        "all|of|for|the|per|in|to|date|agency|agencies|sites?|partners?|pantries|counties|network|donations?|donors|items|rows|records|lots|" +
        "pounds|lbs?|kg|weight|demand|need|capacity|people|received|donated|day|daily|week|weekly|month|monthly|year|annual|ytd|page|report|general|[0-9]+";

    /// <summary>Not a short word that may be a name or a code, such as Max or SUM.</summary>
    public bool InFull => FullWord().IsMatch(Text);

    /// <summary>A figure for another span of time, such as "YTD" or "Carried forward". No food, donor or agency is so named.</summary>
    public bool IsOfAnotherTime { get; private init; }

    /// <summary>It reads as the name of an agency.</summary>
    public bool NamesABody => Body().IsMatch(Text);

    public static SummaryLabel? Of(string text)
    {
        if (text.Length is < 3 or > 100 || !Hint().IsMatch(text))
        {
            return null;
        }

        string words = Punctuation().Replace(CellText.Folded(text), " ").Trim();
        if (AnotherTime().IsMatch(words))
        {
            return new SummaryLabel(text, IsSum: false, Certain: true, EndsAsTotal: false) { IsOfAnotherTime = true };
        }

        bool certain = OnlyALabel().IsMatch(words) || Subtotal().IsMatch(words);
        bool ends = Ending().IsMatch(words);
        return certain || ends || Beginning().IsMatch(words) ? new SummaryLabel(text, !Statistic().IsMatch(words), certain, ends || text.EndsWith(':')) : null;
    }

    [GeneratedRegex(
        "tot|ttl|sum|gesamt|all |overall|av[eg]|mean|median|min|max|est$|count|std|promedio|number of|date|[ymwq]td|last|prior|prev|forward|fwd|balance|cumul",
        RegexOptions.IgnoreCase)]
    private static partial Regex Hint();

    [GeneratedRegex("tota|gesamt|summe|average|median|number of|^all |:$", RegexOptions.IgnoreCase)]
    private static partial Regex FullWord();

    [GeneratedRegex(@"\b(kitchen|pantry|church|ministry|ministries|mission|cent(er|re)|shelter|outreach|house|care|inc|fellowship|foundation)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Body();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Punctuation();

    [GeneratedRegex($"^((({Fillers}) )*({Sums}|{Others})( ({Fillers}))*|(all|number of) (agencies|sites|partners|pantries|counties|donations|donors))$")]
    private static partial Regex OnlyALabel();

    [GeneratedRegex(
        "^((total|received|pounds|lbs) )?((week|month|quarter|year|period) to date|[ymwq]td|cumulative|(same )?(last|prior|previous) (week|month|quarter|year|period)|" +
        "(balance )?(brought|carried) (forward|fwd)|balance forward|(opening|closing|beginning|ending) balance)( (total|pounds|lbs|[0-9]+))?$")]
    private static partial Regex AnotherTime();

    [GeneratedRegex(@"\b(sub ?totals?|grand totals?)\b|^totals? (for|of) ")]
    private static partial Regex Subtotal();

    [GeneratedRegex(" (totals?|averages?|avg)$")]
    private static partial Regex Ending();

    [GeneratedRegex("^(totals?|sum|averages?|avg) ")]
    private static partial Regex Beginning();

    [GeneratedRegex($@"\b({Others}|number of)\b")]
    private static partial Regex Statistic();
}
