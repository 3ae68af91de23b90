namespace AllocationOps.Spreadsheets;

/// <summary>Where a field's values are. The name is the header as the user wrote it.</summary>
internal sealed record Column(Field Field, int Index, string Name, Heading Heading)
{
    /// <summary>The user chose it, so it is not a guess.</summary>
    public bool Chosen { get; init; }

    /// <summary>The value of every row, for a field that was set and has no column in the file.</summary>
    public string? Constant { get; init; }

    public Cell In(Row row) => Constant is null ? row[Index] : new Cell(Constant);
}
