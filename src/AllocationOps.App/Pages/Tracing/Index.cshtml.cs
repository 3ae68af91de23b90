using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Tracing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Tracing;

/// <summary>A whole trace, of a lot or supplier's code or of one agency. The pages of lots and agencies show only its start.</summary>
internal sealed class TraceModel(Installation bank) : ConsolePage(bank)
{
    public Agency? Agency { get; private set; }

    public DateOnly? From { get; private set; }

    /// <summary>Null until something has been traced.</summary>
    public IReadOnlyList<TraceRow>? Rows { get; private set; }

    public IActionResult OnGetCsv() => Rows is null ? Page() : Downloads.Of(TraceWords.Sheet(Rows), "trace", "csv");

    protected override void Load(FoodBankDb db)
    {
        Agency = Asked("agency") is string agency ? AgencyLookup.Get(db, agency) : null;
        try
        {
            From = DaySpan.Parse(Bank, Asked("from"), Asked("to")).From;
            Rows = (Asked("lot") ?? Agency?.Id) is null ? null : new TraceRequest(Asked("lot"), Agency?.Id, Asked("from"), Asked("to")).Rows(Bank, db);
        }
        catch (InputException mistake)
        {
            Refuse(mistake);
        }
    }
}
