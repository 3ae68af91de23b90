using System.IO.Enumeration;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Data.Configuration;

internal sealed class ImportSettings
{
    public DateOrder DateOrder { get; init; }

    public Dictionary<string, SavedMapping> Mappings { get; init; } = [];

    /// <summary>The saved mapping for a file of this name and kind. Of several, the one with the longest pattern is the most specific.</summary>
    public KeyValuePair<string, SavedMapping>? MappingFor(string fileName, ImportKind? kind) => Mappings
        .Where(pair => (kind is null || pair.Value.Kind == kind) && FileSystemName.MatchesSimpleExpression(pair.Value.Files, Path.GetFileName(fileName)))
        .OrderByDescending(pair => pair.Value.Files.Length).ThenBy(pair => pair.Key, StringComparer.Ordinal)
        .Cast<KeyValuePair<string, SavedMapping>?>().FirstOrDefault();

    public IEnumerable<SettingProblem> Problems() =>
        Mappings.SelectMany(pair => pair.Value.Problems().Select(problem => problem.Within($"Import:Mappings:{pair.Key}")));
}

/// <summary>The options for reading every file whose name fits a pattern, such as a warehouse system's nightly export.</summary>
internal sealed class SavedMapping
{
    public string Files { get; init; } = "";

    public ImportKind? Kind { get; init; }

    public Dictionary<string, string> Map { get; init; } = [];

    public Dictionary<string, string> Set { get; init; } = [];

    public string? Sheet { get; init; }

    /// <summary>A <see cref="Lists"/> text.</summary>
    public string Where { get; init; } = "";

    public bool FillDown { get; init; }

    public bool OnHand { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Encoding { get; init; }

    /// <summary>What was given for this one file wins.</summary>
    public ReadOptions Under(ReadOptions given)
    {
        HashSet<string> named = [.. given.Map.Keys.Concat(given.Set.Keys).Select(Heading.KeyOf)];
        Dictionary<string, string> Merged(Dictionary<string, string> saved, IReadOnlyDictionary<string, string> own) =>
            saved.Where(pair => !named.Contains(Heading.KeyOf(pair.Key))).Concat(own).ToDictionary();

        return given with
        {
            Map = Merged(Map, given.Map),
            Set = Merged(Set, given.Set),
            Sheet = given.Sheet ?? (Sheet is "" ? null : Sheet),
            Where = given.Where.Count > 0 ? given.Where : [.. Lists.Split(Where).Select(RowFilter.Parse)],
            FillDown = given.FillDown || FillDown,
            DateOrder = given.DateOrder ?? DateOrder,
            Decimal = given.Decimal ?? Decimal,
            Encoding = given.Encoding ?? (Encoding is "" ? null : Encoding),
        };
    }

    public IEnumerable<SettingProblem> Problems()
    {
        if (Files.Length == 0)
        {
            yield return new("Files", $"is missing. Give a pattern for the files' names, such as warehouse-*.csv.");
        }

        foreach (string filter in Lists.Split(Where).Where(filter => RowFilter.TryParse(filter) is null))
        {
            yield return SettingProblem.InValue("Where", $"\"{filter}\" will not do. {RowFilter.HowToWrite}");
        }

        if (Kind is not ImportKind kind)
        {
            yield return new("Kind", $"is missing. Use agencies, donations or receipts.");
            yield break;
        }

        Schema schema = Schema.Of(kind);
        foreach ((string section, string name) in Map.Keys.Select(name => ("Map", name))
            .Concat(Set.Keys.Select(name => ("Set", name))).Where(key => schema.Named(key.name) is null))
        {
            yield return new($"{section}:{name}",
                $"is not a field of {kind.Name()}. Use {string.Join(", ", schema.Readable.Select(field => field.Name))}.");
        }
    }
}
