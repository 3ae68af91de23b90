using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Upload;

/// <summary>How to read an upload. The boxes for its columns are not here, because they depend on what the file holds.</summary>
internal sealed record ReadingForm
{
    public string Kind { get; init; } = "";

    public string Sheet { get; init; } = "";

    public string Where { get; init; } = "";

    public string Decimal { get; init; } = "";

    public string Encoding { get; init; } = "";

    [FromQuery(Name = "skip-rows")]
    public string SkipRows { get; init; } = "";

    [FromQuery(Name = "keep-rows")]
    public string KeepRows { get; init; } = "";

    [FromQuery(Name = "date-order")]
    public string DateOrder { get; init; } = "";

    [FromQuery(Name = "fill-down")]
    public bool FillDown { get; init; }

    [FromQuery(Name = "on-hand")]
    public bool OnHand { get; init; }

    public bool Again { get; init; }

    public ImportKind? ChosenKind() => Choice<ImportKind>(Kind);

    public ReadOptions ToOptions() => new()
    {
        Sheet = Sheet.Length > 0 ? Sheet : null,
        Where = [.. Lists.Split(Where).Select(RowFilter.Parse)],
        FillDown = FillDown,
        SkipRows = RowNumbers.Parse(SkipRows),
        KeepRows = RowNumbers.Parse(KeepRows),
        DateOrder = Choice<DateOrder>(DateOrder),
        Decimal = Choice<DecimalMark>(Decimal),
        Encoding = Encoding.Length > 0 ? Encoding : null,
    };

    private static T? Choice<T>(string name) where T : struct, Enum => Names.TryParse(name, out T value) ? value : null;
}
