using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;

namespace AllocationOps.Operations.Importing;

/// <summary>A null kind is told from a saved mapping or the headers. The stream is read to its end and left open.</summary>
internal sealed record ImportRequest(ImportKind? Kind, string FileName, Stream Content, string Actor)
{
    public ReadOptions Options { get; init; } = new();

    public bool DryRun { get; init; }

    /// <summary>The donations are on the shelf: real food, however old their dates.</summary>
    public bool OnHand { get; init; }

    /// <summary>A donation with no id is added, or a count posted, even if one like it is stored.</summary>
    public bool AlwaysNew { get; init; }

    /// <summary>Staff chose a stored lot and edited it, so the row is surely no second delivery.</summary>
    public bool IsCorrection { get; init; }

    /// <summary>Staff have seen in the console who would lose food, so a repair needs no further approval.</summary>
    public bool Approved { get; init; }
}

/// <summary>Rows of column name to text, from a form or the API. A column that a row leaves out keeps its stored value; a blank clears it.</summary>
internal sealed record RowsRequest(ImportKind Kind, IReadOnlyList<IReadOnlyDictionary<string, string?>> Rows, string Actor)
{
    /// <summary>What messages and the audit log call it.</summary>
    public string Source { get; init; } = "the form";

    /// <summary>The unit of every weight that names none. The API's rows are in pounds, and a form's in the food bank's unit.</summary>
    public WeightUnit Unit { get; init; }

    public bool DryRun { get; init; }

    public bool OnHand { get; init; }

    /// <summary>For a form that records one delivery: a second one just like the first is not a repeat of it.</summary>
    public bool AlwaysNew { get; init; }

    public bool IsCorrection { get; init; }

    public bool Approved { get; init; }
}
