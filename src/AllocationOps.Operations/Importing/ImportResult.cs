using System.Text.Json.Serialization;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Counting;
using AllocationOps.Spreadsheets;

namespace AllocationOps.Operations.Importing;

/// <summary>The JSON of "import". Rows that are held back are counted in Held and listed in Skipped.</summary>
internal sealed record ImportResult(int Added, int Updated, int Unchanged, IReadOnlyList<SkippedRow> Skipped)
{
    public IReadOnlyList<Message> Warnings => [.. Findings.Select(finding => finding.Sentence)];

    /// <summary>The warnings with their places apart.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public required ImportKind Kind { get; init; }

    public required int Held { get; init; }

    public required bool DryRun { get; init; }

    /// <summary>The first few hundred additions and the first few hundred updates, in words.</summary>
    public required IReadOnlyList<RowChange> Changes { get; init; }

    public required Understood Understood { get; init; }

    /// <summary>Stored lots whose rows are gone from a running log.</summary>
    public required IReadOnlyList<MissingLot> Missing { get; init; }

    /// <summary>The orders that change because a lot has less than was promised. The warnings say the same in words.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; init; } = [];

    public required OldLots? OldLots { get; init; }

    /// <summary>Only for a stock count.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CountResult? Count { get; init; }

    /// <summary>"3 added, 1 updated, 30 unchanged".</summary>
    public string Counts() => $"{Added:N0} added, {Updated:N0} updated, {Unchanged:N0} unchanged{(Held > 0 ? $", {Held:N0} held back" : "")}";
}

internal sealed record RowChange(int Row, bool IsNew, Message What);

/// <summary>How the file was read. Headers are as --map takes them, and FirstRows are keyed by field, with weights in pounds.</summary>
internal sealed record Understood(
    string? Mapping,
    string? Sheet,
    int HeaderRow,
    IReadOnlyList<string> Headers,
    IReadOnlyList<FieldColumn> Columns,
    IReadOnlyList<string> Ignored,
    IReadOnlyList<IReadOnlyDictionary<string, object?>> FirstRows)
{
    [JsonIgnore]
    public AssumedUnit AssumedUnit { get; init; } = new(WeightUnit.Lb, [], IsTheFoodBanks: true);
}

/// <summary>The unit in which weights that name none were read, and the headers that they are under.</summary>
/// <param name="IsTheFoodBanks">False for an export or a template in pounds, where staff work in kilograms.</param>
internal sealed record AssumedUnit(WeightUnit Unit, IReadOnlyList<string> Headers, bool IsTheFoodBanks)
{
    public string InWords()
    {
        if (Headers.Count == 0)
        {
            return "No unit was assumed: the file has no weight without one.";
        }

        string headers = Words.Series([.. Headers.Select(CellText.Quoted)]);
        string why = IsTheFoodBanks ? "" : ", because the file has the headers of an export or a template in that unit";
        return $"Weights with no unit, under {headers}, were read as {new Formatter(Unit).Units}{why}.";
    }
}

/// <summary>The column is its letter, or null for a field that was set to one value.</summary>
internal sealed record FieldColumn(string Field, string Header, string? Column);
