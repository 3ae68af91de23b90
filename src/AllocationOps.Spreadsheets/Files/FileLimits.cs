using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>Far above real use. They keep a wrong or hostile file from taking the server's time and memory.</summary>
internal static class FileLimits
{
    public const int Bytes = 200_000_000;
    public const long UnpackedBytes = 600_000_000;
    public const int Rows = 2_000_000;
    public const int Columns = 16_384;
    public const int Cells = 30_000_000;
    public const int CellLength = 10_000;

    private const string Split = "Split it into smaller files.";

    public static UnreadableException TooLarge() => new($"it is larger than the limit of {Bytes / 1_000_000} MB. {Split}");

    public static UnreadableException TooLargeUnpacked() => new($"it unpacks to more than the limit of {UnpackedBytes / 1_000_000} MB. {Split}");

    public static UnreadableException TooLong(int? row = null) =>
        new($"a cell is longer than the limit of {CellLength:N0} characters. Shorten it, or look for a quotation mark that is never closed.", row);

    public static void Check(long rows, long columns, long cells)
    {
        string? passed = rows > Rows ? $"{Rows:N0} rows" : columns > Columns ? $"{Columns:N0} columns" : cells > Cells ? $"{Cells:N0} cells" : null;
        if (passed is not null)
        {
            throw new UnreadableException($"it has more than the limit of {passed}. Delete unused rows and columns, or split it into smaller files.");
        }
    }
}

/// <summary>The file cannot be read as a table at all. The problem continues a sentence that starts with the file's name.</summary>
internal sealed class UnreadableException(Message problem, int? row = null) : Exception(problem.ToString())
{
    public Message Problem { get; } = problem;

    public int? Row { get; } = row;
}
