using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>Settles whether a column writes the month or the day first, from all of its cells together.</summary>
internal sealed partial class DateStyle
{
    private readonly Dictionary<string, DateText?> dates = [];
    private readonly Column column;

    private DateStyle(Column column, IEnumerable<Row> rows)
    {
        this.column = column;
        foreach (Row row in rows)
        {
            Parse(column.In(row).Text);
        }

        int monthFirst = dates.Values.Count(date => date is { MonthFirst: not null, DayFirst: null });
        int dayFirst = dates.Values.Count(date => date is { MonthFirst: null, DayFirst: not null });
        Shown = dayFirst > monthFirst ? DateOrder.Dmy : monthFirst > 0 ? DateOrder.Mdy : Stated is DateOrder.Ymd ? null : Stated;
    }

    public DateOrder Order { get; private set; }

    private DateOrder? Shown { get; }

    /// <summary>What the header says, as in "Date (DD/MM/YYYY)".</summary>
    private DateOrder? Stated => Pattern().Match(column.Name) is { Success: true } pattern
        ? char.ToLowerInvariant(pattern.Value[0]) switch { 'd' => DateOrder.Dmy, 'm' => DateOrder.Mdy, _ => DateOrder.Ymd }
        : null;

    public static Dictionary<Field, DateStyle> Settle(IEnumerable<Column> columns, IReadOnlyList<Row> rows, DateOrder? given, DateOrder usual,
        Findings findings)
    {
        List<DateStyle> styles = [.. columns.Select(column => new DateStyle(column, rows))];
        DateOrder? elsewhere = styles.Select(style => style.Shown).OfType<DateOrder>().Distinct().ToList() is [DateOrder only] ? only : null;
        foreach (DateStyle style in styles)
        {
            style.Order = given ?? style.Settle(elsewhere, usual, findings);
            if (given is null && style.Order != DateOrder.Ymd)
            {
                style.WarnIfYearFirst(findings);
            }

            style.WarnIfHalfConverted(findings);
        }

        return styles.ToDictionary(style => style.column.Field);
    }

    public DateText? Parse(string text) => dates.TryGetValue(text, out DateText? date) ? date : dates[text] = DateText.Of(text);

    private DateOrder Settle(DateOrder? elsewhere, DateOrder usual, Findings findings)
    {
        // 26/12/01 would pass for proof that the day comes first, so year-first is taken only from the header or the settings.
        bool yearFirst = (Stated ?? usual) == DateOrder.Ymd && dates.Values.All(date => date is null || date.In(DateOrder.Ymd) is not null);
        (string text, DateText? doubtful) = dates.FirstOrDefault(pair => pair.Value is { MonthFirst: DateOnly one, DayFirst: DateOnly other } && one != other);
        if (yearFirst || Shown is not null)
        {
            return yearFirst ? DateOrder.Ymd : Shown.GetValueOrDefault();
        }

        DateOrder order = elsewhere ?? (doubtful?.Dotted == true || usual == DateOrder.Dmy ? DateOrder.Dmy : DateOrder.Mdy);
        if (doubtful is not null)
        {
            DateOrder other = order == DateOrder.Mdy ? DateOrder.Dmy : DateOrder.Mdy;
            var remedy = new ImportRemedy.SetDateOrder(other.Name(), $"{doubtful.In(other):MMMM d}");
            findings.Warn(
                $"the date {CellText.Quoted(text)} was read {(order == DateOrder.Mdy ? "month" : "day")} first, " +
                $"as {InWords(doubtful.In(order))}, and others like it in the same way. {remedy}",
                column);
        }

        return order;
    }

    /// <summary>26-12-14 and 26-12-15 are a year apart with the day first, and a day apart with the year first.</summary>
    private void WarnIfYearFirst(Findings findings)
    {
        const int nearlyAYear = 300;
        List<KeyValuePair<string, DateText>> all = [.. dates.Where(pair => pair.Value is not null).Select(pair => KeyValuePair.Create(pair.Key, pair.Value!))];
        int Span(DateOrder order) => all.Max(pair => pair.Value.In(order)?.DayNumber) - all.Min(pair => pair.Value.In(order)?.DayNumber) ?? 0;
        if (all.TrueForAll(pair => pair.Value.YearFirst is not null) && Span(Order) > Math.Max(nearlyAYear, 4 * Span(DateOrder.Ymd)))
        {
            findings.Warn(
                $"the date {CellText.Quoted(all[0].Key)} was read as {InWords(all[0].Value.In(Order))}. " +
                $"{new ImportRemedy.SetDateOrder(DateOrder.Ymd.Name(), InWords(all[0].Value.YearFirst))}",
                column);
        }
    }

    /// <summary>A spreadsheet that expects the other order turns the dates that it can, wrongly, and leaves those after the 12th as text.</summary>
    private void WarnIfHalfConverted(Findings findings)
    {
        ILookup<bool, DateText> byText = dates.Values.OfType<DateText>().ToLookup(date => date.MonthFirst is null != date.DayFirst is null);
        if (byText[true].Any() && byText[false].All(date => date.MonthFirst == date.DayFirst && date is { MonthOnly: false, YearFirst.Day: <= 12 })
            && byText[false].Select(date => date.YearFirst).FirstOrDefault(day => day?.Day != day?.Month) is DateOnly turned)
        {
            findings.Warn(
                $"its dates after the 12th are written one way and the rest another, so a spreadsheet may have exchanged day and month in the rest. " +
                $"Check {InWords(turned)}.",
                column);
        }
    }

    private static string InWords(DateOnly? date) => date is DateOnly day ? Formatter.InPounds.LongDay(day) : "";

    [GeneratedRegex(@"\b(dd?[-/. ]mm?[-/. ]y+|mm?[-/. ]dd?[-/. ]y+|y+[-/. ]mm?[-/. ]dd?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
