using System.CommandLine;
using System.Text;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.App.Commands;

internal static class FileCommands
{
    private enum Format
    {
        Csv,
        Xlsx,
    }

    public static IEnumerable<Command> All() =>
    [
        new Verb("import", "Read a spreadsheet: all of it, or none if anything is wrong.", "import donations donations.xlsx --dry-run")
        {
            Import(ImportKind.Agencies, "Add and update agencies. What the file does not mention stays as it is."),
            Import(ImportKind.Donations, "Add donations to the stock. Rows that are already stored are not added again."),
            Import(ImportKind.Receipts, "Record what agencies collected."),
            Import(ImportKind.Count, "Post a stock count: write off what is missing, and receive what is found. It changes only what it lists."),
        },
        new Verb("export", "Write what is stored as CSV or a workbook.", "export agencies --out agencies.xlsx")
        {
            Export("agencies", "The agencies and their dated figures, in the columns that import reads.", _ => call => Exports.Agencies(call.Bank)),
            Export("donations", "Every lot as it was received, in the columns that import reads.", _ => call => Exports.Donations(call.Bank)),
            Export("allocations", "What each agency gets of each lot, in each period's current run.", verb =>
            {
                var period = new Option<string?>("--period") { Description = "Only this period. Default: all.", HelpName = "P" };
                verb.Add(period);
                return call => Exports.Allocations(call.Bank, call.GetPeriod(period));
            }),
        },
        HeldCommands.Held(),
        Template(),
    ];

    private static Verb Import(ImportKind kind, string summary)
    {
        var file = new Argument<string>("FILE") { Description = "A CSV, TSV, xlsx or xls file." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show how the file is read and what would change, and store nothing." };
        var onHand = new Option<bool>("--on-hand") { Description = "The file's lots are on the shelf, however old their dates. They are added to what is stored." };
        var again = new Option<bool>("--again") { Description = "This is a new count, even if the same figures were posted before." };
        var verb = new Verb(kind.Name(), summary, $"import {kind.Name()} {kind.Name()}.xlsx --dry-run") { file, dryRun };
        if (kind == ImportKind.Donations)
        {
            verb.Add(onHand);
        }
        else if (kind == ImportKind.Count)
        {
            verb.Add(again);
        }

        var reading = new ReadingOptions(verb);
        return verb.Does(async call =>
        {
            using FileStream content = ReadingOptions.Open(call.Required(file));
            if (kind == ImportKind.Count && !call.Get(dryRun))
            {
                Upkeep.SettleEndedPeriods(call.Bank);
            }

            ImportResult result = Importer.Import(call.Bank, new ImportRequest(kind, call.Required(file), content, Invocation.Actor)
            {
                Options = reading.Given(call),
                DryRun = call.Get(dryRun),
                OnHand = kind == ImportKind.Donations && call.Get(onHand),
                AlwaysNew = kind == ImportKind.Count && call.Get(again),
            });
            call.Warn(result.Warnings);
            call.Print(result, screen => ImportScreen.Show(screen, result, call.Bank.Format, call.Voice));
            if (result is { DryRun: false, Losses.Count: > 0 })
            {
                await MailCommands.DeliverAsync(call);
            }

            return Cli.Done;
        });
    }

    private static Verb Export(string name, string summary, Func<Verb, Func<Invocation, Sheet>> prepare)
    {
        var format = new Option<Format?>("--format") { Description = "Default: as --out ends, or else csv.", HelpName = "csv|xlsx" };
        var output = new Option<string?>("--out") { Description = "The file to write. Default: standard output.", HelpName = "FILE" };
        var verb = new Verb(name, summary, $"export {name} --out {name}.xlsx") { format, output };
        Func<Invocation, Sheet> read = prepare(verb);
        return verb.Does(call =>
        {
            string? path = call.Get(output);
            bool workbook = call.Get(format) is Format given ? given == Format.Xlsx : path?.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) == true;
            Sheet sheet = read(call);
            Sheet forPeople = sheet.In(call.Bank.Format);
            if (path is not null || (workbook && call.Terminal.Interactive))
            {
                path ??= File.Exists($"{name}.xlsx")
                    ? throw new InputException($"{name}.xlsx already exists. Name the file to write with --out.")
                    : $"{name}.xlsx";
                Save(path, forPeople, workbook);
                int rows = sheet.Rows.Count();
                call.Print(new { File = Path.GetFullPath(path), Rows = rows }, screen => screen.Line($"Wrote {Words.Count(rows, "row")} to {path}."));
            }
            else if (workbook && !call.WantsJson)
            {
                using Stream stream = call.Terminal.OpenOutput();
                SheetWriter.Xlsx(stream, forPeople);
            }
            else
            {
                call.Print(sheet.Keyed(), _ => SheetWriter.Csv(call.Terminal.Out, forPeople));
            }
        });
    }

    private static void Save(string path, Sheet sheet, bool workbook)
    {
        // Built first, so that a refusal leaves an earlier file of that name as it was.
        using var content = new MemoryStream();
        if (workbook)
        {
            SheetWriter.Xlsx(content, sheet);
        }
        else
        {
            using var text = new StreamWriter(content, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
            SheetWriter.Csv(text, sheet);
        }

        using FileStream file = Create(path);
        content.WriteTo(file);
    }

    private static Verb Template()
    {
        var kind = new Argument<ImportKind?>("KIND") { Description = "Default: all of them.", HelpName = "agencies|donations|receipts|count", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string?>("--out")
        {
            Description = "The folder to write to, or for one kind an .xlsx file. Default: the current folder.",
            HelpName = "DIR",
        };
        return new Verb("template", "Write empty workbooks to fill in, with each column explained.", "template --out forms") { kind, output }.Does(call =>
        {
            string place = call.Get(output) ?? ".";
            ImportKind[] kinds = call.Get(kind) is ImportKind one ? [one] : Enum.GetValues<ImportKind>();
            string[] paths = kinds.Length == 1 && place.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
                ? [place]
                : [.. kinds.Select(each => Path.Combine(place, $"{each.Name()}.xlsx"))];
            if (Array.Find(paths, File.Exists) is string taken)
            {
                throw new InputException($"{taken} already exists, and may hold your figures. Move it, or choose another folder with --out.");
            }

            Formatter format = call.Bank.Format;
            foreach ((ImportKind each, string path) in kinds.Zip(paths))
            {
                using FileStream file = Create(path);
                Templates.Write(file, each, format);
            }

            call.Print(new { Files = paths.Select(path => Path.GetFullPath(path)) }, screen =>
                screen.Line($"Wrote {Words.Series(paths)}. The second sheet explains each column."));
        });
    }

    private static FileStream Create(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException($"\"{path}\" is not a file's name. Give --out one, such as agencies.xlsx.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        return File.Create(path);
    }
}
