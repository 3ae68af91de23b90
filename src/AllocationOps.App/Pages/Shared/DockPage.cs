using System.Text;
using AllocationOps.Data;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Collecting;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Shared;

/// <summary>A page that lists one day's visits, with a tap to record each.</summary>
internal abstract class DockPage(Installation bank) : ConsolePage(bank)
{
    private IReadOnlyList<VisitRow>? rows;

    /// <summary>Read when the page is shown, so that a tap does not pay for it twice.</summary>
    public VisitDay Day => field ??= Bank.Store.Read(db => VisitDay.Of(Bank, db, Date));

    public DateOnly Date { get; protected set; } = bank.Today;

    public bool OnlyOverdue => Asked("show") == "overdue";

    /// <summary>The visit that was tapped last. It stays listed, so that the tap can be undone.</summary>
    public string? Tapped => Asked("tapped");

    /// <summary>One page of the day's visits, the overdue ones and those for any day, in that order.</summary>
    public IReadOnlyList<VisitRow> Rows => rows ??= Listing.Of(
        Listed.Index(), each => $"{each.Item.Name} {each.Item.Agency}", ("order", each => each.Index)).Select(each => each.Item).ToList();

    private IEnumerable<VisitRow> Listed
    {
        get
        {
            IEnumerable<VisitRow> overdue = Day.Earlier.Where(row => row.Overdue || IdOf(row) == Tapped);
            return OnlyOverdue ? overdue : [.. Day.Visits, .. overdue, .. Day.AnyDay];
        }
    }

    public static string IdOf(VisitRow row) => IdOf(row.Agency, row.Visit);

    public IActionResult OnPostCollected([FromForm] VisitForm form) => Mark(Receipts.MarkCollected, form);

    public IActionResult OnPostDidNotCome([FromForm] VisitForm form) => Mark(Receipts.MarkDidNotCome, form);

    public IActionResult OnPostUndo([FromForm] VisitForm form) => Mark(Receipts.Unmark, form);

    /// <summary>An agency's id may hold any character, and an element's may not.</summary>
    private static string IdOf(string agencyId, DateOnly? visit) =>
        $"visit-{visit:yyyyMMdd}-{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(agencyId))}";

    private LocalRedirectResult Mark(Action<Installation, Period, string, DateOnly?, string> mark, VisitForm form)
    {
        mark(Bank, Period.Parse(form.Period), form.Agency, form.Visit, Actor);
        string id = IdOf(form.Agency, form.Visit);
        return LocalRedirect($"{Listing.With(("tapped", id))}#{id}");
    }

    internal sealed record VisitForm(DateOnly? Visit, string Period = "", string Agency = "");
}
