using System.Diagnostics;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using static AllocationOps.Model.Remedies.ImportRemedy;

namespace AllocationOps.Operations.Voices;

internal static class ImportWordings
{
    private const string Upload = "/upload";
    private const string Held = "/stock/held";

    public static Wording Of(ImportRemedy remedy) => remedy switch
    {
        Option option => Named(option),

        SkipRows skip => Skip(skip),
        KeepRow(int row) => Reading("If it is not,", $"use --keep-rows {row}", Enter($"{row}", "keep-rows")),
        ReplaceLot(int row) => Reading("To replace that lot,", $"use --keep-rows {row}", Enter($"{row}", "keep-rows")),
        FilterOut(string header, string value) =>
            Reading("To leave such rows out,", $"use --where \"{header}!={value}\"", Enter($"{header}!={value}", "where")),
        FillBlanks => Reading("If a blank means \"as above\",", "use --fill-down", $"tick {Box("fill-down")}"),
        FillDittos => Reading("Type the value, or", "use --fill-down", $"tick {Box("fill-down")}"),

        AddColumn(string field) =>
            Reading("Add the column, or", $"name it with {Map(field, "Header")}", "choose it under Columns") with
            {
                Api = "Add it to each row.",
            },
        AddDemandColumn(string unit) => Reading(
            "Add the column, or",
            $"name it with {Map("demand", "Header")} if it is in {Units(unit)}, or {Map("people", "Header")} if it counts people",
            "choose it under Columns, as the need or as the people served") with
        {
            Api = "Add one of them to each row.",
        },
        NameDemandColumn => Reading("If it has another header,", "name it with --map", "choose it under Columns"),
        ChooseColumn(string field, string header, string other) => Reading(
            "", $"choose with {Map(field, header)} or {Map(field, other)}", $"choose \"{header}\" or \"{other}\" under Columns") with
        {
            Api = "Send only one of them.",
        },
        SwitchColumn(string field, string header) => UseColumn("To change that,", field, header),
        ReplaceColumn(string field) => Reading(
            "If this is the wrong column,", $"use {Map(field, "Header")}", $"choose the right one for {Plain(field)} under Columns"),
        RealignColumn(string field, var header) => Reading(
            "If the headers are out of line with their columns, correct them or",
            $"name the right column, as in {Map(field, header ?? "Header")}",
            "choose the right one under Columns"),
        UseIgnoredColumn => Reading("To use one,", $"name it with {Map("field", "Header")}", "choose it under Columns"),
        UseUnitColumn(string header) => UseColumn("If they are those of the weights,", "unit", header),
        UsePeriodColumn(string header) => UseColumn("If it says what each row's figures cover,", "per", header),
        ConfirmWeightColumn(string field, string header, string unit) =>
            UseColumn($"If the column is in {Units(unit)},", field, header) with { Api = $"Send it as \"{field}\"." },
        LeaveOutColumn column => LeaveOut(column),

        IgnoreUnitColumn(string unit) => SetUnit("If the weights are", unit),
        IgnoreUnitNote(string unit) => SetUnit("If they are", unit),
        SetOneUnit(string unit) => SetUnit("If all weights are in", unit),
        SetPeriod => Reading("If they are not,", "say so, as in --set per=week", $"say so under {Box("set.per")}"),
        SetDateOrder(string order, string meaning) => Reading(
            $"If it means {meaning},",
            $"import it with --date-order {order}{(order == "ymd" ? "" : "; Import:DateOrder sets the default")}",
            $"choose “{UploadLabels.DateOrders[order]}” under {Box("date-order")}") with
        {
            Api = $"If it means {meaning}, write it as year-month-day, such as 2026-12-21.",
        },
        SetDecimalMark(string mark, string meaning) =>
            Reading($"If it means {meaning},", $"use --decimal {mark}", $"choose the {mark} under {Box("decimal")}"),

        NameEncoding => Reading(
            "Save it as \"CSV UTF-8\", or",
            "name its encoding, as in --encoding windows-1251",
            $"name its encoding, such as windows-1251, under {Box("encoding")}"),
        CheckEncoding(string example) => Reading(
            $"If {CellText.Quoted(example)} looks wrong,", "name the encoding with --encoding", $"name the encoding under {Box("encoding")}"),
        ChooseSheet => Reading("", "choose one with --sheet", $"choose one under {Box("sheet")}"),
        CorrectSheet(var sheets) =>
            Reading("", $"give --sheet one of {HeaderSearch.Listed(sheets)}", $"choose one of {HeaderSearch.Listed(sheets)} under {Box("sheet")}"),
        ReadOtherSheet => Reading("To read another,", "use --sheet", $"name it under {Box("sheet")}"),
        ImportAsReceipts => Reading("", "use \"import receipts\"", "choose Receipts as what the file holds"),
        NameKind => new(
            "Import it by hand, or save a mapping for it in the settings under Import:Mappings.",
            "Choose what the file holds under Columns.")
        {
            Mail = "Upload the file in the console and choose what it holds, or save a mapping for it in the settings under Import:Mappings.",
            Page = Upload,
        },
        ImportAndRun => new(
            "Give them all for one period, or import them and use \"run\".",
            "Give them all for one period, or upload them and make a run under Runs.")
        {
            Api = "Give them all for one period, or store them with POST /api/v1/agencies and use POST /api/v1/runs.",
        },
        ExportAsCsv => new("Use --format csv.", "Download it as CSV."),

        CountAsOnHand => Reading(
            "If the food is still on the shelf,", "import it with --on-hand", $"tick {Box("on-hand")}") with
        {
            Api = "If the food is still on the shelf, send it with ?onHand=true.",
        },
        RemoveReplacedLot(string lot) => RemoveLots("If it replaces that lot, remove the lot", [lot]),
        RemoveTwinLot(string lot) => RemoveLots("If they are one donation, remove the stored lot", [lot]),
        RemoveDoubledLots(var lots) => RemoveLots("If the food is now stored twice, remove what this import added", lots),
        RemoveMissingLots(var lots) => RemoveLots("Remove what was entered by mistake", lots),
        MergeAgencies(string from, string into) => new(
            $"If they are one, merge them with `allocops agencies merge {Arguments(from, into)}`.",
            "If they are one, open the old one under Agencies and choose Merge.")
        {
            Api = "If they are one, merge them with POST /api/v1/agencies/merge.",
            Page = "/agencies",
        },
        SettleHeldRow => new("Say which it is with \"allocops held\".", "Say which it is under Stock.") { Page = Held },
        SettleHeldRows => new("Settle them with \"allocops held\".", "Settle them under Stock.") { Page = Held },
        FindHeldRow => new(
            "It may be settled already; \"allocops held\" lists those that wait.",
            "It may be settled already; the Stock page lists those that wait."),
        ReviseRun(string period) => new($"Revise it with \"allocops run --period {period} --revise\".", "Revise it under Runs.")
        {
            Api = "Revise it with POST /api/v1/runs.",
            Page = "/runs",
        },
        FindRun => new("\"allocops history\" lists the periods that have one.", "The Runs page lists the periods that have one.")
        {
            Api = "GET /api/v1/runs lists the periods that have one.",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };

    /// <summary>An option for reading a file. The API takes no files, and a mail's reader has yet to upload this one.</summary>
    private static Wording Reading(string condition, string commandLine, string console)
    {
        string Sentence(string action) =>
            condition.Length > 0 ? $"{condition} {action}." : $"{char.ToUpperInvariant(action[0])}{action[1..]}.";

        return new Wording(Sentence(commandLine), Sentence(console))
        {
            Api = "",
            Mail = Sentence($"upload the file in the console and {console}"),
            Page = Upload,
        };
    }

    private static Wording Named(Option option)
    {
        string console = option.Name is "map" or "set" ? Plain(option.Value) : $"{Box(option.Name)} {option.Value}".TrimEnd();
        return new Wording($"--{option.Name} {option.Value}".TrimEnd(), console);
    }

    private static Wording Skip(SkipRows skip)
    {
        string use = $"use --skip-rows {skip.Rows}";
        (string condition, string commandLine) = skip.Doubt switch
        {
            RowDoubt.AnotherTable => ("Put it in a file of its own, or", $"leave it out with --skip-rows {skip.Rows}"),
            RowDoubt.DailyTotal => ("If it is that day's total,", use),
            RowDoubt.NotAnAgency => ("If it is not one,", use),
            RowDoubt.Summary => ("If it sums up other rows,", use),
            RowDoubt.BelowTheTotal => ("If that is wrong,", use),
            RowDoubt.SumOfOthers => ("If it is,", use),
            RowDoubt.Unnamed => ("To leave the row out,", use),
            _ => ("To leave them out,", "use --skip-rows"),
        };
        return Reading(condition, commandLine, Enter(skip.Doubt == RowDoubt.Marked ? "their numbers" : skip.Rows, "skip-rows"));
    }

    private static Wording LeaveOut(LeaveOutColumn column)
    {
        (string condition, string verb) = column.Doubt switch
        {
            ColumnDoubt.NotUnderstood => ("To leave the column out,", "use"),
            ColumnDoubt.NotNumbers => ("To leave it out,", "use"),
            ColumnDoubt.NotUnits => ("To leave the unit column out,", "use"),
            ColumnDoubt.IdsStartAgain => ("If the numbers start again in each file,", "leave them out with"),
            _ => ("If one number covers several rows,", "leave the column out with"),
        };
        return Reading(condition, $"{verb} --map {column.Field}=", $"choose “None” for {Plain(column.Field)} under Columns");
    }

    private static Wording UseColumn(string condition, string field, string header) =>
        Reading(condition, $"use {Map(field, header)}", $"choose \"{header}\" for {Plain(field)} under Columns");

    private static Wording SetUnit(string condition, string unit) =>
        Reading($"{condition} {Units(unit)},", $"use --set unit={unit}", $"choose {Units(unit)} under {Box("set.unit")}");

    /// <summary>Staff will paste the command, so a code that a shell might misread is not spelled out.</summary>
    private static Wording RemoveLots(string start, IReadOnlyList<string> codes)
    {
        static bool IsPlain(string code) =>
            char.IsAsciiLetterOrDigit(code[0]) && code.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');

        string lots = codes.All(IsPlain) ? string.Join(' ', codes) : "LOT";
        return new Wording($"{start} with \"allocops stock remove {lots}\".", $"{start} on the lot's page under Stock.")
        {
            Api = $"{start} with DELETE /api/v1/donations/{{id}}.",
            Page = "/stock",
        };
    }

    /// <summary>Staff will paste the command, so it holds only ids that no shell would act on inside quotes.</summary>
    private static string Arguments(string from, string into) =>
        (from + into).Any("\"`$\\!%“”„".Contains) || from.StartsWith('-') || into.StartsWith('-') ? "FROM INTO" : $"\"{from}\" \"{into}\"";

    private static string Map(string field, string header) => $"--map {field}=\"{header}\"";

    private static string Box(string name) => $"“{UploadLabels.Boxes[name]}”";

    private static string Enter(string value, string box) => $"enter {value} under {Box(box)}";

    private static string Units(string symbol) => new Formatter(Names.Parse<WeightUnit>(symbol)).Units;

    private static string Plain(string field) => field switch
    {
        "demand" => "the need",
        "pounds" => "the weight",
        "case_pounds" => "the weight of a case",
        "per" => "what the figures cover",
        _ => field.Replace('_', ' '),
    };
}
