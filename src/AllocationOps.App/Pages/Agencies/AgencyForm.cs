using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;
using AllocationOps.Spreadsheets;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.App.Pages.Agencies;

internal abstract class AgencyForm(Installation bank) : RowForm(bank, ImportKind.Agencies)
{
    protected static readonly string[] FigureColumns = ["demand", "people", "capacity", "refrigerated", "frozen", "per"];

    /// <summary>With the dated figures that staff gave. Those that it reported itself are shown apart. A merged id leads to its agency.</summary>
    protected Agency AskedAgency(FoodBankDb db)
    {
        string id = new Merges(db).AgencyOf(Asked("id") ?? "");
        return db.Agencies.Include(agency => agency.Overrides.Where(row => row.ReportedAt == null)).SingleOrDefault(agency => agency.Id == id)
            ?? throw new InputException($"There is no agency with the ID \"{id}\".");
    }
}
