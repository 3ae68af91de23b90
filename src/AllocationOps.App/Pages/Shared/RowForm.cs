using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Shared;

/// <summary>
/// A form whose boxes are the columns of an import, so that it is checked, stored and audited as a file's row is.
/// Its bound model therefore holds text, which the importer reads.
/// </summary>
internal abstract class RowForm(Installation bank, ImportKind kind) : ConsolePage(bank)
{
    private Dictionary<string, object?> stored = [];
    private IReadOnlyList<Fault> faults = [];

    public Box Column(string name, string hint = "", object? first = null) =>
        Box(name, FieldLabels.Of(name, Format), stored.GetValueOrDefault(name) ?? first, hint) with
        {
            Problem = faults.FirstOrDefault(fault => fault.Field == name) is Fault fault ? Alone(fault.Message) : null,
        };

    protected override IEnumerable<string> ProblemsOf(Exception why)
    {
        string Labeled(Fault fault) =>
            fault.Field is null ? Alone(fault.Message) : $"{FieldLabels.Of(fault.Field, Format)}: {Voice.Say(fault.Message)}";

        faults = (why as ImportException)?.Faults ?? [];
        return faults.Count == 0 ? base.ProblemsOf(why) : faults.Select(Labeled);
    }

    /// <summary>Fills the boxes from a row of the export.</summary>
    protected void Prefill(object?[] cells) =>
        stored = Schema.Of(kind).Fields.Zip(cells).ToDictionary(pair => pair.First.Name, pair => pair.Second);

    protected RowsRequest RequestFor(Dictionary<string, string> row) =>
        new(kind, [row.ToDictionary(box => box.Key, string? (box) => Exact(box.Key, box.Value))], Actor)
        {
            Source = "the console",
            Unit = Format.Unit,
        };

    protected IActionResult Store(RowsRequest request, string address, string what) =>
        Done(address, what, Importer.Import(Bank, request).Findings.Select(warning => Alone(warning.Message)));

    /// <summary>An import would take a known id as a correction, which nobody means by "add".</summary>
    protected void RefuseIfKnown(RowsRequest request, Message why)
    {
        if (Importer.Import(Bank, request with { DryRun = true }) is not { Updated: 0, Unchanged: 0 })
        {
            throw new InputException(why);
        }
    }

    /// <summary>A box shows kilograms rounded. Sent back unchanged, it means the exact weight that it showed.</summary>
    private string Exact(string name, string typed) =>
        stored.GetValueOrDefault(name) is Pounds shown && typed == Format.Figure(shown) ? Formatter.InPounds.Weight(shown) : typed;

    private string Alone(Message message) => FieldLabels.Capitalized(Voice.Say(message));
}
