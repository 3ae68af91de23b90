using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Recalling;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

/// <summary>Staff find the lots, see who is affected, and confirm.</summary>
[Authorize(Policies.Managers)]
internal sealed class NewRecallModel(Installation bank) : ConsolePage(bank)
{
    /// <summary>The ids of those that are ticked travel in the address.</summary>
    public const int MostFound = 100;

    [FromQuery]
    public DateOnly? From { get; set; }

    [FromQuery(Name = "to")]
    public DateOnly? Until { get; set; }

    /// <summary>Null until staff search. One more than is shown, where there are more.</summary>
    public IReadOnlyList<Lot>? Found { get; private set; }

    /// <summary>Null until lots are chosen.</summary>
    public RecallRecord? Preview { get; private set; }

    public string[] Chosen => [.. Request.Query["lot"].OfType<string>()];

    public IActionResult OnPost([FromForm] RecallForm form)
    {
        RecallRecord record = Recalls.Start(Bank, RequestWith(form.Reason));
        return Done(To.Recall(record.Id), "The food is recalled, and is in no plan.", record.Warnings);
    }

    protected override void Load(FoodBankDb db)
    {
        string Typed(string name) => Asked(name)?.Trim() ?? "";

        var search = new LotSearch(Typed("code"), Typed("product"), Typed("donor"), From, Until);
        Found = search.IsBlank ? null : RecallLots.Search(db, search, MostFound + 1);
        Preview = Chosen.Length == 0 ? null : Recalls.Preview(Bank, db, RequestWith(""));
    }

    private RecallRequest RequestWith(string reason) => new(Chosen, reason, Actor) { ExactIds = true };

    internal sealed record RecallForm(string Reason = "");
}
