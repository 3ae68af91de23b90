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
/// <param name="Visit">Null for an agency with no calendar.</param>
internal sealed record AnswerForm(int Revision, bool Declined, DateOnly? Visit);

internal sealed class ShareModel(Installation bank) : LinkPage(bank)
{
    public const int RowsShown = 8;

    [FromQuery]
    public int Skip { get; set; }

    /// <summary>The period asked for, or else that of its next visit, or else the newest.</summary>
    public AgencyShare? Shown { get; private set; }

    /// <summary>One more than is shown, where there are more.</summary>
    public IReadOnlyList<ShareRow> Rows { get; private set; } = [];

    public DemandRequest? Asked { get; private set; }

    public IReadOnlyList<RecallStatement> Recalls =>
        field ??= Bank.Store.Read(db => RecallStatement.Of(db, Agency.Id)).FindAll(statement => statement.IsCurrent(Bank));

    public NextVisit? Next { get; private set; }

    public IReadOnlyList<AgencyVisit> Visits => field ??= Shown?.Visits(Bank.Today) ?? [];

    public Appointment Appointment => new(Next is null ? [] : [Next.Day], Agency.Time, Bank.Settings.FoodBank.Address);

    public static string Field(AgencyVisit visit, ProductRow row) => $"lot{row.Lot.LotId}{visit.Food.Day:'-'yyyyMMdd}";

    /// <summary>In cases where the row comes in cases of one size, as the form asks for it.</summary>
    public string CollectedOf(AgencyVisit visit, ProductRow row)
    {
        Pounds pounds = row.Items.Total(item => visit.Confirmed(item) ?? item.Pounds);
        return Entered(Field(visit, row), row.CasePounds is null ? pounds : Formatter.InPounds.Number(row.Lot.Cases(pounds)));
    }

    /// <summary>Whether the page is back with a problem in this visit's figures.</summary>
    public bool WasRefused(AgencyVisit visit) => Problems.Count > 0 && Request.Query["handler"] == "part" && Entered("visit") == $"{visit.Food.Day:O}";

    public IActionResult OnGetPdf() => Download(Shown is null ? null : AgencyShares.Pdf(Bank, Agency.Id, Shown.Run.Period));

    public IActionResult OnGetCalendar() => Download(Shown is null ? null : AgencyShares.Calendar(Bank, Agency.Id, Shown.Run.Period));

    public IActionResult OnPostAll([FromForm] AnswerForm form) =>
        Answer(form with { Declined = false }, (_, item) => item.Pounds, Text["receipt.thanksAll"]);

    public IActionResult OnPostPart([FromForm] AnswerForm form) => Answer(form, TypedFor, Text["receipt.thanksPart"]);

    public IActionResult OnPostDecline([FromForm] AnswerForm form) =>
        Answer(form with { Declined = true }, (visit, item) => visit.Confirmed(item) ?? Pounds.Zero, Text["receipt.thanksDeclined"]);

    protected override void Load(PageHandlerExecutingContext context)
    {
        Skip = Math.Clamp(Skip, 0, 1_000_000);
        Period? wanted = Request.Query["period"] is [string text] ? ReadPeriod(text) : null;
        Next = Bank.Store.Read(db => NextVisit.Of(Bank, db, Agency));
        (Shown, Rows, Asked) = Bank.Store.Read(db => (
            Find(db, wanted ?? Next?.Period),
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

    private IActionResult Download(Paper? paper) => paper is null ? NotFound() : File(paper.Bytes, paper.MediaType, paper.FileName);

    private Pounds TypedFor(AgencyVisit visit, Item item)
    {
        bool IsIt(Item other) => other.Lot.LotId == item.Lot.LotId;
        ProductRow row = visit.Food.Rows.FirstOrDefault(row => row.Items.Any(IsIt)) ?? throw Text.Refusal("receipt.outOfDate");
        (string typed, string food) = (Entered(Field(visit, row)), row.Lot.Label(Text));
        if (typed.Length == 0)
        {
            throw Text.Refusal("receipt.blank", ("food", food));
        }

        Pounds collected = row.CasePounds is Pounds each
            ? Pounds.Of(ReadCount(typed, food) * each.Value)
            : Format.Matched(ReadWeight(typed, food), row.Pounds);
        return visit.PartOf(row, collected, row.Items.First(IsIt));
    }

    private IActionResult Answer(AnswerForm form, Func<AgencyVisit, Item, Pounds> collected, string thanks)
    {
        if (Shown is null)
        {
            return NotFound();
        }

        AgencyVisit visit = Shown.Visit(form.Visit, Bank.Today) ?? throw Text.Refusal("receipt.outOfDate");
        AgencyShares.Answer(Bank, Agency, Shown.Run.Period, form.Revision, item => collected(visit, item), form.Declined, visit.Food.Day);
        return Done(thanks, $"{Home}?period={Shown.Run.Period}");
    }
}
