namespace AllocationOps.Spreadsheets.Writing;

/// <summary>A table to write. A cell is null, text, a number, Pounds, a DateOnly, a DateTime or a bool; anything else is written as its text.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<string> Headers, IEnumerable<object?[]> Rows);
