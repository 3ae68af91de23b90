using System.Text.Json.Serialization;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Stock;

/// <summary>The balance of all food ever received, and the lots behind it, soonest date first.</summary>
/// <param name="PastDate">The part of OnHand that is past its date. It is never allocated, and the next run records it as expired.</param>
internal sealed record StockReport(
    Pounds Received, Pounds Allocated, Pounds Expired, Pounds WrittenOff, Pounds OnHand, Pounds PastDate, DateOnly? OpeningDate, IReadOnlyList<StockReport.Row> Lots)
{
    /// <summary>The part of OnHand that a steady supply is keeping for later periods.</summary>
    public Pounds Reserved => Lots.Total(row => row.Reserved ?? Pounds.Zero);

    /// <summary>The part of OnHand that is on hold or recalled.</summary>
    public Pounds OnHold { get; init; }

    /// <summary>The part of Allocated that is still in the building.</summary>
    public required Pounds AwaitingPickup { get; init; }

    /// <summary>The lots that have nothing on hand, but await pickup.</summary>
    public required IReadOnlyList<Row> FullyAllocated { get; init; }

    public required IReadOnlyList<ProductRow> Products { get; init; }

    /// <summary>The lots that are on hand or await pickup, soonest date first.</summary>
    public List<Row> InStock() => [.. Lots.Where(row => row.OnHand > Pounds.Zero).Concat(FullyAllocated).OrderBy(row => row.GoodUntil)];

    /// <param name="all">Also list the lots of which nothing is left.</param>
    public static StockReport Of(Installation bank, FoodBankDb db, bool all = false)
    {
        Totals totals = db.Database.SqlQueryRaw<Totals>(
            """
            SELECT CAST(COALESCE(SUM(received), 0) AS BIGINT) AS "Received", CAST(COALESCE(SUM(allocated), 0) AS BIGINT) AS "Allocated",
                CAST(COALESCE(SUM(expired), 0) AS BIGINT) AS "Expired", CAST(COALESCE(SUM(written_off), 0) AS BIGINT) AS "WrittenOff",
                CAST(COALESCE(SUM(on_hand), 0) AS BIGINT) AS "OnHand"
            FROM lots
            """).AsEnumerable().Single();
        var reserved = new ReservedStock(db);
        var awaiting = Runs.AwaitingPickup.Of(bank, db);
        Row[] RowsOf(IEnumerable<Lot> lots) =>
        [
            .. lots.OrderBy(bank.Settings.Stock.GoodUntil).ThenBy(lot => lot.Id)
                .Select(lot => Row.Of(bank, lot) with { AwaitingPickup = awaiting.ByLot.GetValueOrDefault(lot.Id), Reserved = reserved.In(lot) }),
        ];

        Row[] rows = RowsOf((all ? db.Lots : db.Lots.Where(lot => lot.OnHand > Pounds.Zero)).AsNoTracking());
        Row[] fullyAllocated = RowsOf(db.LotsWithIds(awaiting.ByLot.Keys).Where(lot => lot.OnHand == Pounds.Zero));
        DateOnly today = bank.Today;
        return new StockReport(
            new(totals.Received), new(totals.Allocated), new(totals.Expired), new(totals.WrittenOff), new(totals.OnHand),
            rows.Where(row => row.GoodUntil < today).Total(row => row.OnHand), Data.OpeningDate.Of(bank, db), rows)
        {
            OnHold = rows.Where(row => row.Status != LotStatus.Available).Total(row => row.OnHand),
            AwaitingPickup = awaiting.Total,
            FullyAllocated = fullyAllocated,
            Products = ProductRow.Of(rows.Where(row => row.OnHand > Pounds.Zero).Concat(fullyAllocated)),
        };
    }

    internal sealed record ProductRow(string Product, int Lots, Pounds OnHand, Pounds AwaitingPickup)
    {
        public static List<ProductRow> Of(IEnumerable<Row> rows) =>
        [
            .. rows.GroupBy(row => row.Product, StringComparer.OrdinalIgnoreCase).OrderBy(lots => lots.Key, StringComparer.InvariantCultureIgnoreCase)
                .Select(lots => new ProductRow(
                    lots.Key, lots.Count(), lots.Total(row => row.OnHand), lots.Total(row => row.AwaitingPickup.GetValueOrDefault()))),
        ];
    }

    /// <param name="Lot">The lot's code. Id repeats it under the name of the donations' column.</param>
    internal sealed record Row(
        string Lot, DateOnly Date, string Donor, string Product, string Category, Storage Storage, string Program, DateOnly GoodUntil, Pounds? CasePounds,
        Pounds Received, Pounds Allocated, Pounds Expired, Pounds WrittenOff, Pounds OnHand, string Location)
    {
        public string Id => Lot;

        /// <summary>Known only for the rows of a whole report.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public Pounds? AwaitingPickup { get; init; }

        /// <inheritdoc cref="AwaitingPickup"/>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public Pounds? Reserved { get; init; }

        public string SupplierLot { get; init; } = "";

        public LotStatus Status { get; init; }

        public string HoldReason { get; init; } = "";

        public static Row Of(Installation bank, Lot lot) => new(
            lot.Code, lot.Date, lot.Donor, lot.Product, lot.Category, lot.Storage, lot.Program, bank.Settings.Stock.GoodUntil(lot), lot.CasePounds,
            lot.Received, lot.Allocated, lot.Expired, lot.WrittenOff, lot.OnHand, lot.Location)
        {
            SupplierLot = lot.SupplierLot,
            Status = lot.Status,
            HoldReason = lot.HoldReason,
        };
    }

    private sealed record Totals(long Received, long Allocated, long Expired, long WrittenOff, long OnHand);
}
