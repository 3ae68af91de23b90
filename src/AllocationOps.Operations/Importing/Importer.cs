using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Voices;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>Stores all of a file or none of it. A refusal is an <see cref="ImportException"/> that lists every fault.</summary>
internal static class Importer
{
    private const int RowsShown = 5;

    public static ImportResult Import(Installation bank, ImportRequest request)
    {
        KeyValuePair<string, SavedMapping>? saved = bank.Settings.Import.MappingFor(request.FileName, request.Kind);
        SavedMapping? mapping = saved?.Value;
        ReadOptions options = (mapping?.Under(request.Options) ?? request.Options) with { UsualUnit = bank.Format.Unit };
        Table table = TableReader.Read(
            request.FileName, request.Content, request.Kind ?? mapping?.Kind, options, bank.Settings.Import.DateOrder);
        return Store(bank, table, request with { OnHand = request.OnHand || mapping?.OnHand == true }, saved?.Key);
    }

    /// <summary>What the file would be imported as, so that a batch can take agencies first. It reads the stream to its end.</summary>
    public static ImportKind KindOf(Installation bank, ImportRequest request) => request.Kind
        ?? bank.Settings.Import.MappingFor(request.FileName, null)?.Value.Kind
        ?? HeaderOf(request).Schema.Kind;

    /// <summary>Until the first run, an import is a step of setting up.</summary>
    public static bool IsBeforeFirstRun(Installation bank) => bank.Store.Read(db => !db.Runs.Any());

    /// <summary>The header that was found, for choosing the columns of a file that was refused. It reads the stream to its end.</summary>
    public static Header HeaderOf(ImportRequest request) =>
        TableReader.Locate(request.Content, request.Kind, request.Options, new Findings(request.FileName)).Header;

    public static ImportResult Import(Installation bank, RowsRequest request) => Store(
        bank,
        TableReader.Of(request.Source, request.Kind, request.Rows, bank.Settings.Import.DateOrder, request.Unit),
        new ImportRequest(request.Kind, request.Source, Stream.Null, request.Actor)
        {
            DryRun = request.DryRun,
            OnHand = request.OnHand,
            AlwaysNew = request.AlwaysNew,
            IsCorrection = request.IsCorrection,
            Approved = request.Approved,
        },
        mapping: null);

    private static ImportResult Store(Installation bank, Table table, ImportRequest request, string? mapping)
    {
        ImportKind kind = table.Header.Schema.Kind;
        (IEnumerable<object?[]> read, Action<FoodBankDb, Tally> store) = Read(bank, table, request);
        table.Findings.ThrowIfRefused();
        if (table.Rows.Count == 0)
        {
            table.Findings.Warn($"it has no rows of data, so nothing was imported.");
        }

        Understood understood = Describe(table, read, mapping) with
        {
            AssumedUnit = new AssumedUnit(table.Format.Unit, table.HeadersWithNoUnit(), table.Format.Unit == bank.Format.Unit),
        };
        ImportResult Apply(FoodBankDb db)
        {
            var tally = new Tally(table.Findings.Source, bank.Format);
            store(db, tally);
            tally.Findings.ThrowIfRefused();
            var result = new ImportResult(
                tally.Added,
                tally.Updated,
                tally.Unchanged,
                [.. table.Findings.Skipped.Concat(tally.Findings.Skipped).OrderBy(row => row.Row)])
            {
                Findings =
                [
                    .. table.Findings.Warnings,
                    .. tally.Findings.Warnings,
                    .. tally.Warnings.Select(warning => new Finding(Place: null, warning)),
                ],
                Kind = kind,
                Held = tally.Held,
                DryRun = request.DryRun,
                Changes = [.. tally.Changes.OrderBy(change => change.Row)],
                Understood = understood,
                Missing = tally.Missing,
                Losses = tally.Losses,
                OldLots = tally.OldLots,
                Count = tally.Count,
            };
            string detail = table.IsFile || result.Changes.Count != 1 ? "" : $" ({FrontEnds.Console(bank.Format).Say(result.Changes[0].What)})";
            AuditLog.Record(bank, db, request.Actor,
                $"Imported {kind.Name()} from {Path.GetFileName(request.FileName)}{(request.OnHand ? " as on hand" : "")}: {result.Counts()}{detail}.");
            return result;
        }

        // Rows that refer to what is stored can still be refused, and a refusal must not leave a new data folder behind.
        if (!request.DryRun && !Directory.Exists(bank.Folder.Root)
            && (kind is ImportKind.Receipts or ImportKind.Count || (kind == ImportKind.Agencies && AgencyImport.RefersToStored(table))))
        {
            bank.Store.DryRun(Apply);
        }

        return request.DryRun ? bank.Store.DryRun(Apply) : bank.Store.Write(Apply);
    }

    /// <summary>Checks every value. Returns the rows in the export's columns, and the work of storing them.</summary>
    private static (IEnumerable<object?[]> Rows, Action<FoodBankDb, Tally> Store) Read(Installation bank, Table table, ImportRequest request)
    {
        switch (table.Header.Schema.Kind)
        {
            case ImportKind.Agencies:
                List<AgencyRow> agencies = AgencyRow.All(table);
                UnlikelyDates.Check(table, agencies, bank.Today);
                return (agencies.Select(row => row.Cells()), (db, tally) => new AgencyImport(bank, db, table, tally).Store(agencies));
            case ImportKind.Receipts:
                List<ReceiptRow> receipts = ReceiptRow.All(table);
                return (receipts.Select(row => row.Cells()), (db, tally) => ReceiptRow.Store(bank, db, table, tally, receipts, request.Actor));
            case ImportKind.Count:
                List<CountRow> counts = CountRow.All(table, bank.Today);
                return (counts.Select(row => row.Cells()), (db, tally) => new CountImport(bank, db, table, tally, request).Store(counts));
            default:
                List<DonationRow> donations = DonationRow.All(table);
                UnlikelyDates.Check(table, donations, bank.Today);
                return (donations.Select(row => Exports.Cells(row.Lot)), (db, tally) =>
                    new DonationImport(bank, db, table, tally, request).Store(donations));
        }
    }

    private static Understood Describe(Table table, IEnumerable<object?[]> rows, string? mapping)
    {
        Header header = table.Header;
        return new Understood(
            mapping,
            table.Sheet,
            header.FirstRow,
            header.Names,
            [
                .. header.Schema.Readable.Select(table.ColumnOf).OfType<Column>()
                    .Select(column => new FieldColumn(column.Field.Name, column.Name, column.Constant is null ? Cell.Letters(column.Index) : null)),
            ],
            table.Ignored,
            [
                .. rows.Take(RowsShown).Select(cells => header.Schema.Fields.Zip(cells)
                    .Where(pair => table.Has(pair.First) || pair.First == DonationFields.Pounds || (pair.First == AgencyFields.Per && pair.Second is not null))
                    .ToDictionary(pair => pair.First.Name, pair => pair.Second)),
            ]);
    }
}
