using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Reports;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace AllocationOps.App.Pages.Link;

/// <param name="Revision">The one that the agency was looking at.</param>
internal sealed record AnswerForm(int Revision, bool Declined);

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

    public static string Field(Item item) => $"lot{item.Lot.LotId}";

    /// <summary>In cases where the lot comes in cases, as the form asks for it.</summary>
    public string CollectedOf(Item item)
    {
        Pounds pounds = Shown?.Confirmed(item) ?? item.Pounds;
        return Entered(Field(item), item.Lot.Cases(pounds) is double cases ? Formatter.InPounds.Number(cases) : pounds);
    }

    public IActionResult OnGetPdf() => Shown is not null && AgencyShares.Pdf(Bank, Agency.Id, Shown.Run.Period) is Paper pdf
        ? File(pdf.Bytes, pdf.MediaType, pdf.FileName)
        : NotFound();

    public IActionResult OnPostAll([FromForm] AnswerForm form) =>
        Answer(form with { Declined = false }, item => item.Pounds, Text["receipt.thanksAll"]);

    public IActionResult OnPostPart([FromForm] AnswerForm form) => Answer(form, TypedFor, Text["receipt.thanksPart"]);

    public IActionResult OnPostDecline([FromForm] AnswerForm form) =>
        Answer(form with { Declined = true }, item => Shown?.Confirmed(item) ?? Pounds.Zero, Text["receipt.thanksDeclined"]);

    protected override void Load(PageHandlerExecutingContext context)
    {
        Skip = Math.Clamp(Skip, 0, 1_000_000);
        Period? wanted = Request.Query["period"] is [string text] ? ReadPeriod(text) : null;
        (Shown, Rows, Asked) = Bank.Store.Read(db => (
            Find(db, wanted),
            AgencyShares.List(db, Agency.Id, Skip, RowsShown + 1),
            DemandRequests.Of(db, Agency.Id)));
        if (wanted is not null && Shown is null)
        {
            context.Result = NotFound();
        }
    }

    private AgencyShare? Find(FoodBankDb db, Period? wanted)
    {
        wanted ??= AgencyShares.List(db, Agency.Id, 0, 1).SingleOrDefault()?.Period;
        return wanted is Period period ? AgencyShares.Find(db, Agency.Id, period) : null;
    }

    private Pounds TypedFor(Item item)
    {
        (string typed, string food) = (Entered(Field(item)), item.Lot.Label(Text));
        if (typed.Length == 0)
        {
            throw Text.Refusal("receipt.blank", ("food", food));
        }

        return item.Lot.CasePounds is Pounds each
            ? Pounds.Of(ReadCount(typed, food) * each.Value)
            : Format.Matched(ReadWeight(typed, food), item.Pounds);
    }

    private IActionResult Answer(AnswerForm form, Func<Item, Pounds> collected, string thanks)
    {
        if (Shown is null)
        {
            return NotFound();
        }

        AgencyShares.Answer(Bank, Agency, Shown.Run.Period, form.Revision, collected, form.Declined);
        return Done(thanks, $"{Home}?period={Shown.Run.Period}");
    }
}
