namespace AllocationOps.Model.Text;

/// <summary>Short lists, such as addresses and programmes, are stored as one text split by semicolons.</summary>
internal static class Lists
{
    public static string[] Split(string text) => text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string Join(IEnumerable<string> items) => string.Join("; ", items);
}
