namespace AllocationOps.Spreadsheets.Files;

/// <summary>Finds a sheet's scan by its name or its place, whichever the format gives.</summary>
internal delegate SheetScan? SheetScans(string sheet, int index);

/// <summary>What the workbook library does not report about a sheet. Rows and columns count from 0.</summary>
internal sealed class SheetScan
{
    /// <summary>The cells that hold an error and no value.</summary>
    public Dictionary<(int Row, int Column), string> Faults { get; } = [];

    /// <summary>The rows in which some text is struck through.</summary>
    public HashSet<int> StruckRows { get; } = [];
}
