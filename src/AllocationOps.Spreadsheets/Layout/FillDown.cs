using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Fills the cells that mean "as above". An amount is never filled, nor a blank that has a meaning of its own, such as a lot's expiry.</summary>
internal sealed class FillDown(Table table, ReadOptions options)
{
    private static readonly Field[] Grouping =
        [DonationFields.Product, DonationFields.Category, DonationFields.Storage, ReceiptFields.Date, ReceiptFields.SignedBy];

    private readonly Dictionary<int, Cell> above = [];
    private readonly Column[] texts = [.. table.Header.Columns.Values.Where(column => !column.Field.IsAmount && column.Constant is null)];
    private readonly Column[] usual = table.ColumnsOf(table.Header.Schema.FillsDown);
    private readonly int[] filtered = [.. options.Where.Select(filter => table.Header.Find(filter.Header)).OfType<int>()];

    /// <summary>A date or a donor on a row of its own heads the rows below it.</summary>
    public void Remember(Row label)
    {
        foreach (Column column in usual.Where(column =>
            column.In(label).IsOwn && (column.Field.Type != FieldType.Date || DateText.Of(column.In(label).Text) is not null)))
        {
            above[column.Index] = column.In(label);
        }

        foreach (int index in filtered.Where(index => label[index].IsOwn))
        {
            above[index] = label[index];
        }
    }

    public Row Apply(Row row)
    {
        if (!options.FillDown)
        {
            return row;
        }

        // An agency with a name and no id is another agency, not the one above.
        bool continues = table.Header.Schema.Kind != ImportKind.Agencies || Array.TrueForAll(usual, column => column.In(row).IsBlank);
        int firstFilled = Array.FindIndex(row.Cells, cell => !cell.IsBlank);
        Cell[] cells = [.. Enumerable.Range(0, Math.Max(row.Cells.Length, table.Header.Names.Count)).Select(index => row[index])];
        IEnumerable<(int, bool)> places = texts
            .Select(column => (column.Index, usual.Contains(column) ? continues : column.Index < firstFilled && Grouping.Contains(column.Field)))
            .Concat(filtered.Except(texts.Select(column => column.Index)).Select(index => (index, true)));
        foreach ((int index, bool fillsBlank) in places)
        {
            bool asAbove = cells[index].IsBlank ? fillsBlank : Keywords.IsDitto(cells[index].Text);
            cells[index] = asAbove && above.TryGetValue(index, out Cell cell) ? cell with { Kind = CellKind.Merged } : cells[index];
            above[index] = cells[index];
        }

        return row with { Cells = cells };
    }
}
