using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Finds a total that looks like any other row, such as a state among its counties. Read as an agency, it would take half the food.</summary>
internal static partial class DisguisedTotals
{
    /// <summary>With fewer rows than this, one being the sum of the others is too often chance.</summary>
    private const int FewestRows = 4;

    /// <summary>Returns the rows without the totals that have no name. One with a name is for the user to judge.</summary>
    public static List<Row> Remove(Table table, List<Row> rows, ReadOptions options)
    {
        Column? column = table.ColumnsOf(table.Header.Schema.Summed.Take(2)).FirstOrDefault(column => rows.Exists(row => table.Peek(row, column) > 0));
        if (column is null)
        {
            return rows;
        }

        Column[] naming = table.ColumnsOf(table.Header.Schema.Naming);
        HashSet<int> dropped = [];
        double[] figures = [.. rows.Select(row => table.Peek(row, column) ?? 0)];
        List<(int At, int Others, bool AtAnEnd)> suspects = [.. Suspects(rows, figures).DistinctBy(suspect => suspect.At)];
        HashSet<int> judged = [.. suspects.Select(suspect => suspect.At)];
        foreach ((int at, int others) in SmallSums(figures).Where(sum => !judged.Contains(sum.At) && !options.KeepRows.Contains(rows[sum.At].Number)))
        {
            if (!table.LooksExported(rows[at]) && naming.Select(name => name.In(rows[at]).Line).FirstOrDefault(Group().IsMatch) is string name
                && !naming.Any(other => Group().IsMatch(other.In(rows[at - 1]).Line)))
            {
                table.Findings.Warn("a row may be a total", rows[at].Number, column, Doubt(name, rows[at], column, others));
            }
        }

        foreach ((int at, int others, bool atAnEnd) in suspects)
        {
            Row row = rows[at];
            if (options.KeepRows.Contains(row.Number) || table.LooksExported(row))
            {
                continue;
            }

            string[] names = [.. naming.Select(name => name.In(row).Line).Where(name => name.Length > 0)];
            if (names.Length == 0)
            {
                table.Findings.Skip(row.Number, $"a total of the other rows, with no label");
                dropped.Add(row.Number);
                continue;
            }

            // A log of round weights often holds such a sum by chance, so there a row as complete as its neighbour only gets a warning.
            Row neighbour = rows[at == 0 ? 1 : at - 1];
            bool likely = table.Header.Schema.Kind == ImportKind.Agencies
                ? atAnEnd || suspects.Count > 1
                : atAnEnd && row.Texts.Count() < neighbour.Texts.Count();
            Message doubt = Doubt(names[^1], row, column, others);
            if (likely)
            {
                table.Findings.Refuse(row.Number, column, $"{doubt} {new ImportRemedy.KeepRow(row.Number)}");
            }
            else if (atAnEnd || table.Header.Schema.Kind == ImportKind.Agencies)
            {
                table.Findings.Warn("a row may be a total", row.Number, column, doubt);
            }
        }

        return dropped.Count == 0 ? rows : rows.FindAll(row => !dropped.Contains(row.Number));
    }

    private static Message Doubt(string name, Row row, Column column, int others) =>
        $"{CellText.Quoted(name)} has {column.In(row).Line}, which is the sum of {others:N0} other rows, so it may be a total. " +
        $"{new ImportRemedy.SkipRows($"{row.Number}", ImportRemedy.RowDoubt.SumOfOthers)}";

    /// <summary>Rows that equal the two or three above them. That is worth a warning only if the name is also that of a group.</summary>
    private static IEnumerable<(int At, int Others)> SmallSums(double[] figures)
    {
        for (int at = 2; at < figures.Length; at++)
        {
            double sum = figures[at - 1];
            for (int others = 2; others < FewestRows && others <= at && figures[at - others] > 0; others++)
            {
                if (Totals.Agree(figures[at], sum += figures[at - others], others))
                {
                    yield return (at, others);
                }
            }
        }
    }

    private static List<(int At, int Others, bool AtAnEnd)> Suspects(List<Row> rows, double[] figures)
    {
        bool StartsBlock(int at) => at == 0 || at == rows.Count || rows[at].Number != rows[at - 1].Number + 1;
        IEnumerable<(int, int, bool)> SumsOfTheRest(int start, int end)
        {
            ArraySegment<double> block = new(figures, start, end - start);
            (double sum, int others) = (block.Sum(), block.Count(figure => figure > 0) - 1);

            // A grand total above subtotals is a third of the column, because each figure is in it three times.
            bool IsSum(int at) =>
                Totals.Agree(figures[at], sum - figures[at], others) || (others > 20 && Totals.Agree(figures[at], (sum - figures[at]) / 2, others));
            return Enumerable.Range(start, others < FewestRows ? 0 : end - start).Where(IsSum)
                .Select(at => (at, others, StartsBlock(at) || StartsBlock(at + 1)));
        }

        List<(int, int, bool)> found = [.. SumsOfTheRest(0, rows.Count)];
        (int blockStart, double running, int counted) = (0, 0, 0);
        for (int at = 0; at < rows.Count; at++)
        {
            bool isSubtotal = counted >= FewestRows && Totals.Agree(figures[at], running, counted);
            if (isSubtotal)
            {
                found.Add((at, counted, StartsBlock(at + 1)));
            }

            (running, counted) = isSubtotal || StartsBlock(at + 1) ? (0, 0) : (running + figures[at], counted + (figures[at] > 0 ? 1 : 0));
            if (StartsBlock(at + 1))
            {
                found.AddRange(SumsOfTheRest(blockStart, at + 1));
                blockStart = at + 1;
            }
        }

        return found;
    }

    [GeneratedRegex(@"\b(combined|together|county|region|district|zone|area|network|statewide)$|^(both|all|region|district|zone) ", RegexOptions.IgnoreCase)]
    private static partial Regex Group();
}
