using AllocationOps.Data.Records;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Values;
using static AllocationOps.Spreadsheets.Layout.DonationFields;
using Weight = AllocationOps.Model.Pounds;

namespace AllocationOps.Operations.Importing;

/// <summary>A donation as the file gives it. The lot is not stored yet, and its code is empty if the row has no id.</summary>
internal sealed record DonationRow(Row Row, Lot Lot)
{
    /// <summary>Null where the row gives none, which never ends a hold.</summary>
    public LotStatus? GivenStatus { get; init; }

    public static List<DonationRow> All(Table table)
    {
        List<DonationRow> rows = [.. table.Rows.Select(row => Read(table, row))];
        Dictionary<string, int> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach ((Row row, Lot lot) in rows.Where(row => row.Lot.Code.Length > 0 && !seen.TryAdd(row.Lot.Code, row.Row.Number)))
        {
            table.Refuse(row, Id,
                $"{CellText.Quoted(lot.Code)} is a duplicate of row {seen[lot.Code]}. " +
                $"Give each lot an id of its own.{table.Or(new ImportRemedy.LeaveOutColumn(Id.Name, ImportRemedy.ColumnDoubt.IdsAreShared))}");
        }

        return rows;
    }

    private static DonationRow Read(Table table, Row row)
    {
        int faults = table.Findings.FaultCount;
        DateOnly? date = table.Date(row, Date);
        if (date is null && faults == table.Findings.FaultCount)
        {
            table.Refuse(row, Date, $"the date is missing. Fill it in.{table.Or(new ImportRemedy.FillBlanks())}");
        }

        string Label(Field field) => table.Text(row, field) is string text && !Keywords.IsNothingOrNone(text) ? text : "";
        (Weight pounds, Weight? each) = Weigh(table, row);
        LotStatus? status = StatusColumn.Read(table, row);
        var lot = new Lot
        {
            Code = table.Id(row, Id),
            Date = date.GetValueOrDefault(),
            Donor = table.Text(row, Donor),
            Product = table.Text(row, Product),
            Category = Label(Category),
            Storage = table.Choice(row, Storage, Keywords.StorageOf, "dry, refrigerated or frozen") ?? Model.Storage.Dry,
            Program = Label(Program),
            Expires = table.Date(row, Expires, monthWillDo: true),
            Location = table.Detail(row, Location),
            SupplierLot = table.Detail(row, SupplierLot),
            Status = status ?? LotStatus.Available,
            ImportedStatus = status ?? LotStatus.Available,
            Received = pounds,
            CasePounds = each,
        };
        return new DonationRow(row, lot) { GivenStatus = status };
    }

    private static (Weight Pounds, Weight? Each) Weigh(Table table, Row row)
    {
        int faults = table.Findings.FaultCount;
        (Amount? total, decimal? cases, decimal? each) = (table.Amount(row, Pounds), table.Amount(row, Cases)?.Value, table.Amount(row, CasePounds)?.Value);
        Weight? caseWeight = each is decimal stated && Weight.Of(stated) > Weight.Zero ? Weight.Of(stated) : null;
        decimal? product = cases * caseWeight?.Hundredths / 100m;
        WeightUnit unit = table.Format.Unit;
        Message? problem = (total?.Value ?? product) switch
        {
            _ when faults != table.Findings.FaultCount => null,
            _ when total?.Days is not null && table.ColumnOf(Pounds)?.Heading.Days is null =>
                $"it is a rate, but a donation is one delivery. Give its weight.",
            null => $"the weight is missing. Give {Pounds.NameIn(unit)}, or cases with {CasePounds.NameIn(unit)}.",
            decimal weight when weight > Weight.Largest.Hundredths / 100m => $"it is too large. Use at most {Weight.Largest}.",
            _ => null,
        };
        if (problem is not null)
        {
            table.Refuse(row, table.Has(Pounds) ? Pounds : cases is null ? Cases : CasePounds, problem);
        }

        if (faults != table.Findings.FaultCount)
        {
            return default;
        }

        var pounds = Weight.Of(total?.Value ?? product.GetValueOrDefault());
        if (total is null || cases is not (>= 1 and decimal count))
        {
            return (pounds, caseWeight);
        }

        // Each factor is within the limit, but their product may not be.
        static Weight Made(decimal? product) => Weight.Of(Math.Min(product.GetValueOrDefault(), long.MaxValue / 1000));

        // Rounded down, so that the lot holds all of its cases.
        var derived = new Weight((long)(pounds.Hundredths / count));
        if (caseWeight is Weight given && Math.Abs(given.Hundredths - derived.Hundredths) > 1)
        {
            table.Findings.Warn($"cases and {table.Format.Units} disagree", row.Number, table.ColumnOf(Pounds),
                $"{count:#,0.##} cases of {given} make {Made(product)}, not {table.Format.Bare(pounds)}. " +
                $"The lot was taken as {pounds}; correct it if that is wrong.");
            return (pounds, given);
        }

        return (pounds, derived > Weight.Zero ? Weight.Min(caseWeight ?? derived, derived) : caseWeight);
    }
}
