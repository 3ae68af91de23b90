using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

internal enum FieldType
{
    Text,
    Weight,
    Count,
    Date,
}

/// <summary>A column that the program knows. Its headers are written as <see cref="Heading"/> keys, best first.</summary>
/// <param name="meaning">May hold {units} and {case_pounds}, which depend on the food bank's unit.</param>
internal sealed class Field(string name, FieldType type, string meaning, string headers)
{
    public string Name => name;

    public FieldType Type => type;

    /// <summary>For the API, which is in pounds.</summary>
    public string Meaning => MeaningIn(Formatter.InPounds);

    /// <summary>Such a name states its own unit, whatever the food bank's is.</summary>
    public bool IsNamedPounds => name is "pounds" or "case_pounds";

    /// <summary>The release ignored such a column and exported none, so nothing in it may make an import fail.</summary>
    public bool AddedAfterRelease { get; init; }

    public bool IsAmount => type is FieldType.Weight or FieldType.Count;

    public Dictionary<string, int> Ranks { get; } = headers.Split(' ').Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    /// <summary>What messages call it.</summary>
    public string NameIn(WeightUnit unit) => unit == WeightUnit.Kg && IsNamedPounds ? name.Replace("pounds", "weight") : name;

    /// <summary>Its header in an export or a template. Kilograms are always named, so the file means the same anywhere.</summary>
    public string HeaderIn(WeightUnit unit) => type == FieldType.Weight ? WeightHeader(name, unit) : name;

    /// <summary>For the template.</summary>
    public string MeaningIn(Formatter format) =>
        meaning.Replace("{units}", format.Units).Replace("{case_pounds}", WeightHeader("case_pounds", format.Unit));

    private static string WeightHeader(string name, WeightUnit unit) =>
        unit == WeightUnit.Kg ? $"{name.Replace("pounds", "weight")}_kg" : name;
}
