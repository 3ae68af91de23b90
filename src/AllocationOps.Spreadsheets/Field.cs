namespace AllocationOps.Spreadsheets;

internal enum FieldType
{
    Text,
    Weight,
    Count,
    Date,
}

/// <summary>A column that the program knows. Its headers are written as <see cref="Heading"/> keys, best first.</summary>
internal sealed class Field(string name, FieldType type, string meaning, string headers)
{
    public string Name => name;

    public FieldType Type => type;

    /// <summary>For the template and the column picker.</summary>
    public string Meaning => meaning;

    /// <summary>The release ignored such a column and exported none, so nothing in it may make an import fail.</summary>
    public bool AddedAfterRelease { get; init; }

    public bool IsAmount => type is FieldType.Weight or FieldType.Count;

    public Dictionary<string, int> Ranks { get; } = headers.Split(' ').Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
}
