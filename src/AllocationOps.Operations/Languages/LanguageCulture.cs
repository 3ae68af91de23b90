using System.Globalization;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Languages;

/// <summary>A culture made from a language's file alone. A host without ICU has no cultures, and others' differ by version.</summary>
internal sealed class LanguageCulture : CultureInfo
{
    private readonly string code;

    public LanguageCulture(string code, IReadOnlyDictionary<string, string> texts)
        : base("")
    {
        this.code = code;
        NumberFormat.NumberDecimalSeparator = texts["number.decimalMark"];
        NumberFormat.NumberGroupSeparator = texts["number.groupMark"];

        // .NET has room for a thirteenth month.
        DateTimeFormat.MonthNames = DateTimeFormat.MonthGenitiveNames = [.. Lists.Split(texts["calendar.months"]), ""];
        DateTimeFormat.AbbreviatedMonthNames = DateTimeFormat.AbbreviatedMonthGenitiveNames = [.. Lists.Split(texts["calendar.shortMonths"]), ""];
        DateTimeFormat.DayNames = Lists.Split(texts["calendar.weekdays"]);
        Dates = new DatePatterns
        {
            Day = texts["date.day"],
            LongDay = texts["date.longDay"],
            FullDay = texts["date.fullDay"],
            ShortDay = texts["date.shortDay"],
            DayOfMonth = texts["date.dayOfMonth"],
            WeekdayOfMonth = texts["date.weekdayOfMonth"],
            Month = texts["date.month"],
            LongMonth = texts["date.longMonth"],
        };
    }

    public DatePatterns Dates { get; }

    /// <summary>MessageFormat picks its plural rules by this.</summary>
    public override string Name => code;

    public override string TwoLetterISOLanguageName => code.Split('-')[0];
}
