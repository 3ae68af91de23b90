using AllocationOps.Operations.Importing.Files;
using AllocationOps.Operations.Importing.Layout;

namespace AllocationOps.Operations.Importing.Values;

/// <summary>Settles whether a column writes the month or the day first, from all of its cells together.</summary>
internal sealed class DateStyle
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
        Shown = dayFirst > monthFirst ? DateOrder.Dmy : monthFirst > 0 ? DateOrder.Mdy : null;
    }

    public DateOrder Order { get; private set; }

    private DateOrder? Shown { get; }

    public static Dictionary<Field, DateStyle> Settle(IEnumerable<Column> columns, IReadOnlyList<Row> rows, DateOrder? given, DateOrder usual,
        Findings findings)
    {
        List<DateStyle> styles = [.. columns.Select(column => new DateStyle(column, rows))];
        DateOrder? elsewhere = styles.Select(style => style.Shown).OfType<DateOrder>().Distinct().ToList() is [DateOrder only] ? only : null;
        foreach (DateStyle style in styles)
        {
            style.Order = given ?? style.Settle(elsewhere, usual, findings);
        }

        return styles.ToDictionary(style => style.column.Field);
    }

    public DateText? Parse(string text) => dates.TryGetValue(text, out DateText? date) ? date : dates[text] = DateText.Of(text);

    private DateOrder Settle(DateOrder? elsewhere, DateOrder usual, Findings findings)
    {
        // 26/12/01 would pass for proof that the day comes first, so year-first is taken only from the settings.
        bool yearFirst = usual == DateOrder.Ymd && dates.Values.All(date => date is null || date.In(DateOrder.Ymd) is not null);
        (string text, DateText? doubtful) = dates.FirstOrDefault(pair => pair.Value is { MonthFirst: DateOnly one, DayFirst: DateOnly other } && one != other);
        if (yearFirst || Shown is not null)
        {
            return yearFirst ? DateOrder.Ymd : Shown.GetValueOrDefault();
        }

        DateOrder order = elsewhere ?? (doubtful?.Dotted == true || usual == DateOrder.Dmy ? DateOrder.Dmy : DateOrder.Mdy);
        if (doubtful is not null)
        {
            DateOrder other = order == DateOrder.Mdy ? DateOrder.Dmy : DateOrder.Mdy;
            findings.Warn(
                $"the date {CellText.Quoted(text)} was read {(order == DateOrder.Mdy ? "month" : "day")} first, as {doubtful.In(order):MMMM d, yyyy}, " +
                "and others like it in the same way. " +
                $"If it means {doubtful.In(other):MMMM d}, import it with --date-order {other.Name()}; Import:DateOrder sets the default.",
                column);
        }

        return order;
    }
}
