using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using AllocationOps.Operations.Voices;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Upload;

/// <summary>The reading options are in the address, so the import that is posted to it is exactly the one that was previewed.</summary>
[Authorize(Policies.Managers)]
internal sealed class PreviewModel(Installation bank) : ConsolePage(bank)
{
    /// <summary>Starts the value of a chosen column, so that "no column" differs from "no choice".</summary>
    private const string Chosen = "=";

    private readonly UploadShelf shelf = new(bank);
    private Guid key;

    public string FileName => Asked("name") ?? "the file";

    public ImportResult? Result { get; private set; }

    public IReadOnlyList<string> Sheets { get; private set; } = [];

    /// <summary>Null when no row of headers was found.</summary>
    public ImportKind? Kind { get; private set; }

    public IReadOnlyList<Box> Picker { get; private set; } = [];

    public Box Option(string name, string hint = "", string? label = null) => new(name, label ?? UploadLabels.Boxes[name], Asked(name) ?? "", hint);

    /// <summary>All but those that the page puts as questions.</summary>
    public IReadOnlyList<string> WarningsOf(ImportResult result) => Voice.Say(result.Warnings.Where(warning =>
        !warning.Remedies.Any(remedy => remedy is ImportRemedy.CountAsOnHand or ImportRemedy.RemoveMissingLots)));

    public void OnGet([FromQuery] ReadingForm reading)
    {
        ImportRequest request = RequestFor(reading);
        try
        {
            Result = shelf.Read(key, file => Importer.Import(Bank, request with { Content = file, DryRun = true }));
            Offer(Result.Kind, Result.Understood.Headers, Result.Understood.Columns.ToDictionary(column => column.Field, column => column.Header), []);
        }
        catch (WhichSheetException which)
        {
            Sheets = which.Sheets;
            throw;
        }
        catch (ImportException refusal)
        {
            Header header = shelf.Read(key, file => Importer.HeaderOf(request with { Content = file }));
            Offer(header.Schema.Kind, header.Names, header.Columns.Values.ToDictionary(column => column.Field.Name, column => column.Name), (refusal as MissingColumnsException)?.Missing ?? []);
            throw;
        }
    }

    public IActionResult OnPost([FromQuery] ReadingForm reading, [FromForm] AnswersForm answers)
    {
        ImportRequest request = RequestFor(reading);
        bool onHand = request.OnHand || answers.Shelf == "yes";
        ImportResult result = shelf.Read(key, file => Importer.Import(Bank, request with { Content = file, OnHand = onHand }));
        List<string> ticked = [.. result.Missing.Select(lot => lot.Lot).Intersect(answers.Remove ?? [])];
        string removed = ticked.Count == 0 ? "" : $" Removed {Words.Count(LotRemoval.Remove(Bank, ticked, Actor).Count, "lot")}.";
        shelf.Remove(key);
        string next = Importer.IsBeforeFirstRun(Bank) ? "/"
            : result.Kind switch { ImportKind.Agencies => "/agencies", ImportKind.Donations or ImportKind.Count => "/stock", _ => "/runs" };

        // The preview could not give this warning if it asked whether the food is on the shelf.
        IEnumerable<Message> doubled = result.Warnings.Where(warning => warning.Remedies.Contains(new CountRemedy.ImportAsCount()));
        return Done(next, $"Imported {result.Kind.Name()} from {FileName}: {result.Counts()}.{removed}", doubled);
    }

    protected override void Load(FoodBankDb db)
    {
        if (!Guid.TryParse($"{RouteData.Values["key"]}", out key) || !shelf.Holds(key))
        {
            throw new InputException($"That upload has been imported, or is more than a day old. To look at the file again, upload it again.");
        }
    }

    private ImportRequest RequestFor(ReadingForm reading) => new(reading.ChosenKind(), FileName, Stream.Null, Actor)
    {
        OnHand = reading.OnHand,
        AlwaysNew = reading.Again && reading.ChosenKind() == ImportKind.Count,
        Approved = true,
        Options = reading.ToOptions() with
        {
            Map = AskedFor("map.", reading.ChosenKind()).ToDictionary(pair => pair.Key, pair => pair.Value[Chosen.Length..]),
            Set = AskedFor("set.", reading.ChosenKind()),
        },
    };

    /// <summary>By field. Choices left over from another kind of file are dropped.</summary>
    private Dictionary<string, string> AskedFor(string prefix, ImportKind? chosen) => (
        from field in (chosen is ImportKind kind ? [Schema.Of(kind)] : Schema.All)
            .SelectMany(schema => schema.Readable).DistinctBy(field => field.Name)
        let value = Asked(prefix + field.Name)
        where value is not null
        select (field.Name, value)).ToDictionary();

    private void Offer(ImportKind kind, IReadOnlyList<string> headers, Dictionary<string, string> found, IReadOnlyList<string> missing)
    {
        Kind = kind;
        Box For(string field) => Option($"map.{field}", label: FieldLabels.Of(field, Format)).OneOf(
        [
            ("", Asked($"map.{field}") is not null || Asked($"set.{field}") is not null ? "Work it out" : found.TryGetValue(field, out string? header) ? $"Found: {header}" : "Not found"),
            (Chosen, "None"),
            .. headers.Select(name => (Chosen + name, name)),
        ]) with
        { Problem = missing.Contains(field) ? "Choose its column." : null };

        Picker = [.. Schema.Of(kind).Readable.Select(field => For(field.Name))];
    }

    /// <summary>Whether older food is on the shelf, and which of the lots that the file lacks are to be removed.</summary>
    internal sealed record AnswersForm(string? Shelf, string[]? Remove);
}
