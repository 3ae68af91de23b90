using AllocationOps.Model;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>One figure of a stock count, as the file gives it. With a lot, the product is only a label.</summary>
internal sealed record CountRow(Row Row, string Lot, string Product, Pounds? Pounds, decimal? Cases, DateOnly? Day)
{
    public static List<CountRow> All(Table table, DateOnly today) => [.. table.Rows.Select(row => Read(table, row, today)).OfType<CountRow>()];

    /// <summary>As read, in the order of the fields.</summary>
    public object?[] Cells() => [Lot, Product, Location, Expected, Pounds, Cases, Day];

    private string Location { get; init; } = "";

    private string Expected { get; init; } = "";

    private static CountRow? Read(Table table, Row row, DateOnly today)
    {
        int faults = table.Findings.FaultCount;
        (Amount? weight, Amount? cases) = (table.Amount(row, CountFields.Pounds), table.Amount(row, CountFields.Cases));
        if (weight is null && cases is null)
        {
            if (faults == table.Findings.FaultCount)
            {
                table.Findings.Skip(row.Number, $"not counted, so it stays as it is");
            }

            return null;
        }

        (string lot, string product) = (table.Id(row, CountFields.Lot), table.Text(row, CountFields.Product));
        if (lot.Length == 0 && product.Length == 0)
        {
            table.Refuse(row, table.Has(CountFields.Lot) ? CountFields.Lot : CountFields.Product, $"it names no lot or product. Give one of them.");
        }

        DateOnly? day = table.Date(row, CountFields.CountedOn);
        if (day > today)
        {
            table.Refuse(row, CountFields.CountedOn, $"{day:O} has not come yet. Give the day on which the food was counted.");
        }

        Pounds? pounds = weight is Amount amount ? Model.Pounds.Of(amount.Value) : null;
        return new CountRow(row, lot, product, pounds, cases?.Value, day)
        {
            Location = table.Detail(row, CountFields.Location),
            Expected = table.Detail(row, CountFields.Expected),
        };
    }
}
