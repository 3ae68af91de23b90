using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Counting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

/// <summary>A box is named "pounds:lot:D-7" or "cases:product:Rice", so its figure stays with its food even if the list changes.</summary>
[Authorize(Policies.Managers)]
internal sealed class CountModel(Installation bank) : ConsolePage(bank)
{
    public bool ByProduct => Asked("by") == "product";

    public IReadOnlyList<CountItem> Items { get; private set; } = [];

    public ImportResult? Preview { get; private set; }

    /// <summary>The boxes that were filled in.</summary>
    public IEnumerable<string> Filled => Request.Form.Keys.Where(name => Parts(name) is not null && Entered(name).Length > 0);

    private List<IGrouping<(string Kind, string Food), string>> Rows =>
        [.. Filled.GroupBy(name => (Parts(name).GetValueOrDefault().Kind, Parts(name).GetValueOrDefault().Food))];

    public static string BoxOf(string measure, CountItem item) => item.Lot is null ? $"{measure}:product:{item.Product}" : $"{measure}:lot:{item.Lot}";

    public void OnPost() => Preview = Importer.Import(Bank, CountRequest() with { DryRun = true });

    /// <summary>Back from the preview to the boxes, as they were filled in.</summary>
    public IActionResult OnPostChange() => Page();

    public IActionResult OnPostConfirm() => this.Once(() =>
    {
        ImportResult result = Importer.Import(Bank, CountRequest());
        CountResult count = result.Count!;
        string done = $"The count is posted: {Bank.Format.Weight(count.Missing)} missing, {Bank.Format.Weight(count.Found)} found.";
        return Done(Listing.With(), done, count.Losses.Select(loss => loss.InWords()));
    });

    protected override void Load(FoodBankDb db)
    {
        var building = new Building(Bank, db);
        List<CountItem> all = ByProduct ? building.ByProduct() : building.ByLot();
        Items = [.. Listing.Of(all.Index(), row => $"{row.Item.Lot} {row.Item.Product} {row.Item.Location}", ("walk", row => row.Index))
            .Select(row => row.Item)];
    }

    protected override IEnumerable<string> ProblemsOf(Exception why) => why is ImportException refusal
        ? refusal.Faults.Select(fault => (fault.Row is int row and > 0 ? $"{Rows[row - 1].Key.Food}: " : "") + Voice.Say(fault.Message))
        : base.ProblemsOf(why);

    private static (string Measure, string Kind, string Food)? Parts(string box) =>
        box.Split(':', 3) is [var measure and ("pounds" or "cases"), var kind and ("lot" or "product"), var food] ? (measure, kind, food) : null;

    private RowsRequest CountRequest()
    {
        List<Dictionary<string, string?>> rows =
        [
            .. Rows.Select(boxes => new Dictionary<string, string?>
            {
                [boxes.Key.Kind] = boxes.Key.Food,
                ["pounds"] = Entered($"pounds:{boxes.Key.Kind}:{boxes.Key.Food}"),
                ["cases"] = Entered($"cases:{boxes.Key.Kind}:{boxes.Key.Food}"),
            }),
        ];
        return rows.Count == 0
            ? throw new InputException($"Nothing was counted. Fill in at least one box, with 0 for food that is gone.")
            : new RowsRequest(ImportKind.Count, rows, Actor) { Source = "the console", Unit = Format.Unit, AlwaysNew = true, Approved = true };
    }
}
