using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Operations.Importing;

/// <summary>What an agency collected. A period that is a day stands for whichever run covers that day.</summary>
internal sealed record ReceiptRow(Row Row, ReceiptEntry Entry)
{
    public static List<ReceiptRow> All(Table table) => [.. table.Rows.Select(row => Read(table, row)).OfType<ReceiptRow>()];

    public static void Store(Installation bank, FoodBankDb db, Table table, Tally tally, List<ReceiptRow> rows, string actor)
    {
        List<Period> released =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released || (run.Status == RunStatus.Cancelled && run.ReleasedAt != null))
                .OrderBy(run => run.Status == RunStatus.Cancelled).ThenByDescending(run => run.Id).Select(run => run.Period),
        ];
        Period Covering(Period period) => period.Cadence != Cadence.Daily ? period
            : released.Where(run => run.FirstDay <= period.FirstDay && period.FirstDay <= run.LastDay).DefaultIfEmpty(period).First();
        Dictionary<Period, Period> periods = rows.Select(row => row.Entry.Period).Distinct().ToDictionary(period => period, Covering);

        List<ReceiptEntry> entries = [.. rows.Select(row => row.Entry with { Period = periods[row.Entry.Period] })];
        foreach ((ReceiptRow row, ReceiptEntry entry, ReceiptResult result) in rows.Zip(entries, Receipts.Record(bank, db, entries, actor)))
        {
            string title = $"the receipt of {entry.Agency} for {entry.Period}";
            if (result.Warning is { } warning)
            {
                tally.Findings.Warn("a visit is not in the run", row.Row.Number, table.ColumnOf(ReceiptFields.Visit), warning);
            }

            if (result.Problem is { } problem)
            {
                tally.Findings.Refuse(row.Row.Number, ReceiptFields.Schema.Named(result.Field ?? "") is Field field ? table.ColumnOf(field) : null, $"{problem}");
            }
            else if (result.Change == ReceiptChange.Added)
            {
                tally.Add(row.Row.Number, () => $"{title}: {entry.Pounds}");
            }
            else
            {
                tally.Update(row.Row.Number, title, result.Change == ReceiptChange.Updated ? [$"now {entry.Pounds}"] : []);
            }
        }
    }

    /// <summary>As read, in the order of the fields.</summary>
    public object?[] Cells() => [Entry.Period.ToString(), Entry.Agency, Entry.Pounds, Entry.Lot, Entry.Date, Entry.SignedBy, Entry.Declined, Entry.Visit];

    private static ReceiptRow? Read(Table table, Row row)
    {
        int faults = table.Findings.FaultCount;
        Amount? pounds = table.Amount(row, ReceiptFields.Pounds);
        bool declined = table.Choice(row, ReceiptFields.Declined, Keywords.YesOrNo, "yes or no") ?? false;
        if (pounds is null && !declined && faults == table.Findings.FaultCount)
        {
            // A blank on a sign-out sheet is a receipt that has not come, which is not the same as collecting nothing.
            if (table.IsFile)
            {
                table.Findings.Skip(row.Number, $"no {table.Format.Units} are recorded yet");
                return null;
            }

            table.Refuse(row, ReceiptFields.Pounds, $"the {table.Format.Units} collected are missing. Give them, or 0.");
        }

        string agency = table.Id(row, ReceiptFields.Agency);
        if (agency.Length == 0)
        {
            table.Refuse(row, ReceiptFields.Agency, $"the agency is missing. Give its id or name.{table.Or(new ImportRemedy.FillBlanks())}");
        }

        return new ReceiptRow(row, new ReceiptEntry(PeriodOf(table, row), agency, Model.Pounds.Of(pounds?.Value ?? 0))
        {
            Lot = table.Id(row, ReceiptFields.Lot) is { Length: > 0 } lot ? lot : null,
            Visit = VisitOf(table, row),
            Date = table.Date(row, ReceiptFields.Date),
            SignedBy = table.Text(row, ReceiptFields.SignedBy),
            Declined = declined,
        });
    }

    private static DateOnly? VisitOf(Table table, Row row)
    {
        string text = table.ColumnOf(ReceiptFields.Visit)?.In(row).Text ?? "";
        if (Keywords.IsNothingOrNone(text))
        {
            return null;
        }

        Field dated = table.Has(ReceiptFields.Date) ? ReceiptFields.Date : ReceiptFields.Period;
        if (table.Has(dated) && DateText.Of(text) is { MonthOnly: false } written && written.In(table.OrderOf(dated)) is DateOnly day)
        {
            return day;
        }

        table.Findings.Warn("a visit is not a date", row.Number, table.ColumnOf(ReceiptFields.Visit),
            $"{CellText.Quoted(text)} is not a date, so the receipt names no visit. Write it as 2026-12-21.");
        return null;
    }

    private static Period PeriodOf(Table table, Row row)
    {
        string text = table.Text(row, ReceiptFields.Period);
        if (Period.TryParse(text, out Period period))
        {
            return period;
        }

        if (DateText.Of(text) is DateText written)
        {
            return table.Date(row, ReceiptFields.Period, monthWillDo: true) is DateOnly day
                ? Period.Holding(day, written.MonthOnly ? Cadence.Monthly : Cadence.Daily)
                : default;
        }

        table.Refuse(row, ReceiptFields.Period,
            text.Length == 0 ? (Message)$"the period is missing. {Period.HowToWrite}{table.Or(new ImportRemedy.FillBlanks())}"
                : $"{CellText.Quoted(text)} is not a period. {Period.HowToWrite}");
        return default;
    }
}
