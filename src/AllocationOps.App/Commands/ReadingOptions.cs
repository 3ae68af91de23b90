using System.CommandLine;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;

namespace AllocationOps.App.Commands;

/// <summary>The options of every command that reads a spreadsheet.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string[]> map = new("--map")
    {
        Description = "Which column holds a field. Header#2 is the second of two equal headers; with no header, the field is left out. Repeatable.",
        HelpName = "field=Header",
    };

    private readonly Option<string[]> set = new("--set") { Description = "One value for every row, such as per=month. Repeatable.", HelpName = "field=value" };
    private readonly Option<string?> sheet = new("--sheet") { Description = "The workbook's sheet. Default: the one that holds the table.", HelpName = "NAME" };
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Read only these rows; Header!=Value leaves rows out. Repeatable.",
        HelpName = "Header=Value",
    };
    private readonly Option<bool> fillDown = new("--fill-down") { Description = "A blank date, donor or agency means \"as above\"." };
    private readonly Option<string[]> skipRows = new("--skip-rows") { Description = "Leave these rows out, such as 7 or 12,40-45.", HelpName = "ROWS" };
    private readonly Option<string[]> keepRows = new("--keep-rows")
    {
        Description = "Read these rows as data although they look like totals or labels.",
        HelpName = "ROWS",
    };
    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "How to read 03/11/2026. Default: as the column shows.",
        HelpName = "mdy|dmy|ymd",
    };
    private readonly Option<DecimalMark?> decimalMark = new("--decimal")
    {
        Description = "The decimal mark. Default: as the column shows.",
        HelpName = "point|comma",
    };
    private readonly Option<string?> encoding = new("--encoding")
    {
        Description = "A text file's encoding, if it is not Unicode or Windows-1252.",
        HelpName = "NAME",
    };

    public ReadingOptions(Command command)
    {
        foreach (Option option in new Option[] { map, set, sheet, where, fillDown, skipRows, keepRows, dateOrder, decimalMark, encoding })
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Opens a file even while Excel has it open.</summary>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder. Name a file in it.");
        }

        return File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            : throw new InputException($"There is no file {path}. Check its name and folder.");
    }

    public ReadOptions Given(Invocation call) => new()
    {
        Map = ReadOptions.Pairs(map.Name, call.Get(map) ?? []),
        Set = ReadOptions.Pairs(set.Name, call.Get(set) ?? []),
        Sheet = call.Get(sheet),
        Where = [.. (call.Get(where) ?? []).Select(RowFilter.Parse)],
        FillDown = call.Get(fillDown),
        SkipRows = RowNumbers.Parse(call.Get(skipRows) ?? []),
        KeepRows = RowNumbers.Parse(call.Get(keepRows) ?? []),
        DateOrder = call.Get(dateOrder),
        Decimal = call.Get(decimalMark),
        Encoding = call.Get(encoding),
    };

    public AgencyFile Agencies(Invocation call, string path, double days)
    {
        using FileStream file = Open(path);
        return AgencyFile.Read(path, file, Given(call), call.Bank.Settings, (decimal)days);
    }
}
