using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>A title or footnote such as "All weights in kg" speaks for the columns that name no unit or rate themselves.</summary>
internal static partial class NotedMeasures
{
    private const int MostNotes = 200;

    public static void Take(Table table, List<(int Row, string Text)> notes)
    {
        Column[] weights = [.. table.Header.Columns.Values.Where(column => column.Field.Type == FieldType.Weight)];
        List<(int Row, string Text, Match Match)> Saying(Regex pattern) =>
            [.. notes.Take(MostNotes).Select(note => (note.Row, note.Text, Match: pattern.Match(CellText.Folded(note.Text)))).Where(note => note.Match.Success)];

        if (!table.Has(Schema.Unit) && Saying(UnitNote()) is [_, ..] units
            && weights.Any(column => column.Heading.Unit is null && table.Rows.Any(row => NumberText.Of(column.In(row).Text) is { Unit: null })))
        {
            TakeUnit(table, units);
        }

        if (table.Header.Schema.Kind == ImportKind.Agencies && !table.Has(AgencyFields.Per) && weights.Length > 0
            && Array.TrueForAll(weights, column => column.Heading.Days is null) && Saying(RateNote()) is [var rate, ..])
        {
            table.NotedDays = Measures.DaysIn(rate.Match.Groups["span"].Value);
            table.Findings.Warn($"the figures were read as {rate.Match.Value}, because it says {CellText.Quoted(rate.Text)}. " +
                $"{new ImportRemedy.SetPeriod()}");
        }
    }

    private static void TakeUnit(Table table, List<(int Row, string Text, Match Match)> notes)
    {
        static decimal? UnitIn(Match match) => Measures.PoundsIn(match.Groups["unit"].Value);
        (int row, string text, Match match) = notes[0];
        decimal usual = table.Format.PoundsPerUnit;
        bool amidTheRows = row > table.Rows[0].Number && row < table.Rows[^1].Number;
        if (notes.FindIndex(note => UnitIn(note.Match) != (amidTheRows ? usual : UnitIn(match))) is >= 0 and int other)
        {
            throw table.Findings.Refusal(
                $"{CellText.Quoted(notes[other].Text)} names a unit that may not be that of every row. Write the unit in each cell or in a unit column. " +
                $"{new ImportRemedy.SetOneUnit(table.Format.Symbol)}",
                notes[other].Row);
        }

        table.NotedUnit = UnitIn(match) == 1 && usual == 1 ? null : UnitIn(match);
        if (UnitIn(match) != usual)
        {
            table.Findings.Warn($"weights with no unit were read as {match.Groups["unit"].Value}, because it says {CellText.Quoted(text)}. " +
                $"{new ImportRemedy.IgnoreUnitNote(table.Format.Symbol)}");
        }
    }

    [GeneratedRegex(@"(\bin |\(|\bunits?:? )(?<unit>lbs?|pounds|kgs?|kilos|kilogram(me)?s|(metric )?tons|tonnes|ounces)\b")]
    private static partial Regex UnitNote();

    [GeneratedRegex(@"\bper (?<span>day|week|month|quarter|year)\b|\b(?<span>daily|weekly|monthly|quarterly|annual) (agency |food )?(needs?|demand|figures|pounds)\b")]
    private static partial Regex RateNote();
}
