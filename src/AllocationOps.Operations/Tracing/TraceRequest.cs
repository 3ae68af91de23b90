using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Tracing;

/// <summary>A trace as staff ask for it: of a lot, or of an agency over some days.</summary>
/// <param name="Lot">A lot's code, or a supplier's code that several lots may share.</param>
internal sealed record TraceRequest(string? Lot, string? Agency = null, string? From = null, string? To = null)
{
    public IReadOnlyList<TraceRow> Rows(Installation bank, FoodBankDb db)
    {
        switch (this)
        {
            case (string code, null, null, null):
                return Traces.Of(bank, db, db.LotsKnownAs(code).Select(lot => lot.Id));
            case (null, string agency, _, _):
                var days = DaySpan.Parse(bank, From, To);
                return Traces.OfAgency(bank, db, agency, days.From, days.To);
            default:
                throw new InputException($"Name either a lot or an agency. Only an agency's trace takes dates.");
        }
    }
}
