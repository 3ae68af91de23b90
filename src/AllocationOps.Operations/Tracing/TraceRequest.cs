using System.Diagnostics.CodeAnalysis;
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
                return Traces.Of(bank, db, LotIds(db, code.Trim()));
            case (null, string agency, _, _):
                var days = DaySpan.Parse(bank, From, To);
                return Traces.OfAgency(bank, db, agency, days.From, days.To);
            default:
                throw new InputException($"Name either a lot or an agency. Only an agency's trace takes dates.");
        }
    }

    /// <summary>A code may be one lot's own and the supplier's code of others, and a trace must miss none of them.</summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    [SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
    private static List<long> LotIds(FoodBankDb db, string code)
    {
        string lower = code.ToLowerInvariant();
        List<long> ids =
        [
            .. db.Lots.Where(lot => lot.Code == code || (lot.SupplierLot != "" && (lot.SupplierLot == code || lot.SupplierLot.ToLower() == lower)))
                .Select(lot => lot.Id),
        ];
        return ids.Count > 0 ? ids : [db.LotWithCode(code).Id];
    }
}
