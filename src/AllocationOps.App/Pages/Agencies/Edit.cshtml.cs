using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

[Authorize(Policies.Managers)]
internal sealed class EditModel(Installation bank) : AgencyForm(bank)
{
    /// <summary>Null for a new one.</summary>
    public Agency? Agency { get; private set; }

    public CalendarForm StoredCalendar { get; private set; } = new();

    /// <summary>The calendar as the boxes have it. Null if that cannot be read, and then <see cref="PreviewProblem"/> says why.</summary>
    public AgencyCalendar? Preview { get; private set; }

    public string PreviewProblem { get; private set; } = "";

    public void OnGet() => ShowVisits(StoredCalendar);

    public void OnPostPreview([FromForm] CalendarForm calendar) => ShowVisits(calendar);

    public IActionResult OnPost([FromForm] DetailsForm form, [FromForm] CalendarForm calendar)
    {
        ShowVisits(calendar);
        RowsRequest request = RequestFor(form.ToRow(Agency?.Id ?? form.Id, calendar.ToText()));
        if (Agency is not null)
        {
            return Store(request, To.Agency(Agency.Id), "Saved. Runs already made stay as they are until you revise them.");
        }

        RefuseIfKnown(request, $"An agency with that ID or name is stored already. Edit that one, or give this one an ID of its own.");
        return Store(request, "/agencies", $"Added {Show.Or(form.Name, form.Id)}.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency = Asked("id") is null ? null : AskedAgency(db);
        Prefill(Agency is null ? [] : Exports.Cells(Agency));
        StoredCalendar = CalendarForm.Of(Agency is null ? UsualDays.Any : UsualDays.Of(Agency));
    }

    private void ShowVisits(CalendarForm calendar)
    {
        try
        {
            Preview = AgencyCalendar.With(Bank, Agency?.Id, DaysColumn.Read(Bank, calendar.ToText()));
        }
        catch (InputException unread)
        {
            Message why = unread is ImportException { Faults: [Fault fault, ..] } ? fault.Message : unread.Problems[0];
            PreviewProblem = Voice.Say(why);
        }
    }

    internal sealed record DetailsForm : FiguresForm
    {
        public string Id { get; init; } = "";

        public string Name { get; init; } = "";

        public string Email { get; init; } = "";

        public string Language { get; init; } = "";

        public string Programs { get; init; } = "";

        public string Excludes { get; init; } = "";

        public string Time { get; init; } = "";

        public string County { get; init; } = "";

        public string Address { get; init; } = "";

        public string Contact { get; init; } = "";

        public string Phone { get; init; } = "";

        public string Notes { get; init; } = "";

        public Dictionary<string, string> ToRow(string id, string days) => new(Figures())
        {
            ["id"] = id,
            ["name"] = Name,
            ["email"] = Email,
            ["language"] = Language,
            ["programs"] = Programs,
            ["excludes"] = Excludes,
            ["days"] = days,
            ["time"] = Time,
            ["county"] = County,
            ["address"] = Address,
            ["contact"] = Contact,
            ["phone"] = Phone,
            ["notes"] = Notes,
        };
    }
}
