namespace AllocationOps.Spreadsheets;

/// <summary>A text file or one sheet of a workbook, without its blank rows.</summary>
internal sealed record Page(IReadOnlyList<Row> Rows)
{
    public string? Sheet { get; init; }

    public bool Hidden { get; init; }

    /// <summary>What separates the cells, in a text file.</summary>
    public char? Separator { get; init; }
}

/// <summary>Its number is the one that a spreadsheet shows, so a line break inside a cell does not count.</summary>
internal sealed record Row(int Number, Cell[] Cells, bool Hidden = false, bool Struck = false)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    public IEnumerable<string> Texts => Cells.Where(cell => cell.IsOwn).Select(cell => cell.Line);
}

internal enum CellKind
{
    Text,

    /// <summary>A workbook stored it as a number, so its point is a decimal point whatever the rest of the column does.</summary>
    Number,

    /// <summary>A copy of the cell above, with which it is merged or from which it was filled.</summary>
    Merged,

    /// <summary>A column that other rows of a request have and this one does not mention.</summary>
    Absent,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Blank = new("");
    public static readonly Cell Absent = new("", CellKind.Absent);

    public bool IsBlank => Text.Length == 0;

    public bool IsOwn => !IsBlank && Kind != CellKind.Merged;

    /// <summary>The text on one line.</summary>
    public string Line => Text.Replace('\n', ' ');

    /// <summary>"A" for column 0.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
