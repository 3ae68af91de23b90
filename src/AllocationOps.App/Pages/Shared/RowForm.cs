using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Reports;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Shared;

/// <summary>A form whose boxes are the columns of an import, so that it is checked, stored and audited as a file's row is.</summary>
internal abstract class RowForm(Installation bank, ImportKind kind) : ConsolePage(bank)
{
    private const string Source = "the console";

    private Dictionary<string, object?> stored = [];
    private IReadOnlyList<Fault> faults = [];

    public Box Column(string name, string hint = "", object? first = null) => Box(name, Show.Field(name), stored.GetValueOrDefault(name) ?? first, hint) with
    {
        Problem = faults.Where(fault => fault.Field == name).Select(fault => Phrases.Capitalised(fault.Message)).FirstOrDefault(),
    };

    protected override IEnumerable<string> ProblemsOf(Exception why)
    {
        faults = (why as ImportException)?.Faults ?? [];
        return faults.Count == 0
            ? base.ProblemsOf(why)
            : faults.Select(fault => fault.Field is null ? Phrases.Capitalised(fault.Message) : $"{Show.Field(fault.Field)}: {fault.Message}");
    }

    /// <summary>Fills the boxes from a row of the export.</summary>
    protected void Prefill(object?[] cells) => stored = Schema.Of(kind).Fields.Zip(cells).ToDictionary(pair => pair.First.Name, pair => pair.Second);

    protected Dictionary<string, string?> TypedRow(params string[] columns) => columns.ToDictionary(name => name, string? (name) => Typed(name));

    protected RowsRequest RequestFor(Dictionary<string, string?> row) => new(kind, [row], Actor) { Source = Source };

    protected IActionResult Store(RowsRequest request, string address, string what) => Done(address, what, Importer.Import(Bank, request).Warnings.Select(WithoutPlace));

    /// <summary>An import would take a known id as a correction, which nobody means by "add".</summary>
    protected void RefuseIfKnown(RowsRequest request, string why)
    {
        if (Importer.Import(Bank, request with { DryRun = true }) is not { Updated: 0, Unchanged: 0 })
        {
            throw new InputException(why);
        }
    }

    private static string WithoutPlace(string warning) =>
        warning.StartsWith(Source, StringComparison.Ordinal) ? Phrases.Capitalised(warning.Split(": ", 2)[^1]) : warning;
}
