using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Reports;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Link;

internal sealed class ShareModel(Installation bank) : LinkPage(bank)
{
    public const int RowsShown = 8;

    [FromQuery]
    public int Skip { get; set; }

    /// <summary>The period asked for, or else the newest.</summary>
    public AgencyShare? Shown { get; private set; }

    /// <summary>One more than is shown, where there are more.</summary>
    public IReadOnlyList<ShareRow> Rows { get; private set; } = [];

    public DemandRequest? Asked { get; private set; }

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        if (context.Result is not null)
        {
            return;
        }

        Skip = Math.Clamp(Skip, 0, 1_000_000);
        Period? wanted = Request.Query["period"] is [string text] ? Period.Parse(text) : null;
        (Shown, Rows, Asked) = Bank.Store.Read(db => (
            (wanted ?? AgencyShares.List(db, Agency.Id, 0, 1).SingleOrDefault()?.Period) is Period period ? AgencyShares.Find(db, Agency.Id, period) : null,
            AgencyShares.List(db, Agency.Id, Skip, RowsShown + 1),
            DemandRequests.Of(db, Agency.Id)));
        if (wanted is not null && Shown is null)
        {
            context.Result = NotFound();
        }
    }

    /// <summary>In cases where the lot comes in cases, as the form asks for it.</summary>
    public string CollectedOf(Item item)
    {
        Pounds pounds = Shown?.Confirmed(item) ?? item.Pounds;
        return Typed(Field(item), Plain(item.Lot.Cases(pounds) ?? pounds.Value));
    }

    public static string Field(Item item) => $"lot{item.Lot.LotId}";

    public IActionResult OnGetPdf() =>
        Shown is not null && AgencyShares.Pdf(Bank, Agency.Id, Shown.Run.Period) is Paper pdf ? File(pdf.Bytes, pdf.MediaType, pdf.FileName) : NotFound();

    public Task<IActionResult> OnPostAllAsync([FromForm] int revision) =>
        AnswerAsync(revision, item => item.Pounds, declined: false, "Thank you. We have noted that you collected all of it.");

    public Task<IActionResult> OnPostPartAsync([FromForm] int revision, [FromForm] bool declined) =>
        AnswerAsync(revision, TypedFor, declined, "Thank you. We have noted what you collected.");

    public Task<IActionResult> OnPostDeclineAsync([FromForm] int revision) =>
        AnswerAsync(revision, item => Shown?.Confirmed(item) ?? Pounds.Zero, declined: true, "Thank you for telling us. The food can now go to others.");

    private Pounds TypedFor(Item item)
    {
        double amount = Number(Request.Form[Field(item)], item.Lot.Label()) ?? throw new InputException($"{item.Lot.Label()}: give how much you collected, or 0.");
        return Pounds.Of(amount * (item.Lot.CasePounds?.Value ?? 1));
    }

    private Task<IActionResult> AnswerAsync(int revision, Func<Item, Pounds> collected, bool declined, string thanks) => TryAsync(() =>
    {
        if (Shown is null)
        {
            return NotFound();
        }

        AgencyShares.Answer(Bank, Agency, Shown.Run.Period, revision, collected, declined);
        return Done(thanks, $"{Home}?period={Shown.Run.Period}");
    });
}
