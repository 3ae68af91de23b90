using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Running sums of the rows of data, to recognise a total and to check one.</summary>
internal sealed class Totals(Table table)
{
    /// <summary>How many blank rows, labels and subtotals a total may reach across, besides reaching to the table's end.</summary>
    private const int Reach = 40;

    private readonly (Column Column, List<double> Sums)[] columns =
        [.. table.ColumnsOf(table.Header.Schema.Summed).Select(column => (column, new List<double> { 0 }))];
    private readonly List<int> blockEnds = [0];
    private readonly List<(Row Row, string Label, int Block)> expected = [];
    private readonly List<int> rowNumbers = [];
    private readonly Column? dates = table.ColumnOf(DonationFields.Date);
    private (string Text, int Start) day = ("", 0);
    private int count;

    /// <summary>Rows shown rounded may miss their total by half a unit each, but never by much of it.</summary>
    public static bool Agree(double total, double sum, int rows) => Math.Abs(total - sum) <= Math.Max(0.011, Math.Min(0.5 * rows, 2e-4 * total));

    public void Add(Row row)
    {
        day = dates?.In(row).Text is string text && text != day.Text ? (text, count) : day;
        rowNumbers.Add(row.Number);
        count++;
        foreach ((Column column, List<double> sums) in columns)
        {
            sums.Add(sums[^1] + (table.Peek(row, column) ?? 0));
        }
    }

    public void EndBlock()
    {
        if (blockEnds[^1] != count)
        {
            blockEnds.Add(count);
        }
    }

    public bool IsSumAbove(Row row, int atLeast) => Main(row) is (double figure, List<double> sums)
        && blockEnds.TakeLast(Reach).Append(0).Any(start => count - start >= atLeast && Agree(figure, sums[count] - sums[start], count - start));

    /// <summary>How many donations of the row's own date it is the sum of, or 0 if it is not their sum.</summary>
    public int RowsOfItsDaySummed(Row row) =>
        dates?.In(row).Text == day.Text && Main(row) is (double figure, List<double> sums) && Agree(figure, sums[count] - sums[day.Start], count - day.Start)
            ? count - day.Start
            : 0;

    public bool IsLargestSoFar(Row row) => count - blockEnds[^1] >= 2 && Main(row) is (double figure, List<double> sums)
        && Enumerable.Range(blockEnds[^1], count - blockEnds[^1]).Reverse().Take(1000).All(index => sums[index + 1] - sums[index] < figure);

    /// <summary>Notes a labelled total. It is checked at the end, because it may stand above its rows.</summary>
    public void Expect(Row row, string label)
    {
        EndBlock();
        expected.Add((row, label, blockEnds.Count - 1));
    }

    public void WarnOfDisagreements()
    {
        EndBlock();
        int previous = 0;
        foreach ((Row row, string label, int block) in expected)
        {
            int at = blockEnds[block];
            int[] ends = [0, count, .. blockEnds[Math.Max(0, block - Reach)..Math.Min(blockEnds.Count, block + Reach)]];
            foreach ((Column column, List<double> sums) in columns)
            {
                if (table.Peek(row, column) is double total && !Agree(total, sums[count], count)
                    && !ends.Any(end => Agree(total, Math.Abs(sums[at] - sums[end]), Math.Abs(at - end))))
                {
                    double sum = new[] { sums[at] - sums[previous], sums[count] }.MinBy(candidate => Math.Abs(candidate - total));
                    table.Findings.Warn("a total disagrees", row.Number, column,
                        $"{CellText.Quoted(label)} is {table.Figure(column, total)}, but the rows read add up to {table.Figure(column, sum)}. " +
                        $"Check whether a row is missing or the total is out of date.");
                }
            }

            previous = at;
        }
    }

    /// <summary>What follows the last total, if that covers all above it, is more often a budget or a remark than data.</summary>
    public void WarnOfRowsBelowTheTotal()
    {
        if (expected is [.., (Row total, string label, int block)] && blockEnds[block] is > 0 and int at && at < count
            && Main(total) is (double figure, List<double> sums) && Agree(figure, sums[at], at))
        {
            string rows = count - at == 1 ? $"{rowNumbers[at]}" : $"{rowNumbers[at]}-{rowNumbers[^1]}";
            table.Findings.Warn("rows stand below the total", rowNumbers[at], null,
                $"{Words.Count(count - at, "row")} below {CellText.Quoted(label)}, and not counted in it, {(count - at == 1 ? "was" : "were")} read as data. " +
                $"{new ImportRemedy.SkipRows(rows, ImportRemedy.RowDoubt.BelowTheTotal)}");
        }
    }

    private (double Figure, List<double> Sums)? Main(Row row) =>
        columns.Select(pair => table.Peek(row, pair.Column) is > 0 and double figure ? (figure, pair.Sums) : ((double, List<double>)?)null)
            .FirstOrDefault(main => main is not null);
}
