using AllocationOps.Data;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Operations.Importing;

/// <summary>Reads the calendars of a table of agencies.</summary>
internal sealed class DaysColumn(Table table)
{
    private const string Examples =
        "weekdays such as Mon; Thu, or 2nd Tue, 1st and 3rd Wed, last Fri, every 2 weeks from 2027-01-05, or dates such as 2027-03-10";

    private readonly DateOrder order = table.OrderOfDatesWithin(AgencyFields.Days, CalendarText.DatesIn);
    private readonly Dictionary<string, CalendarText> known = [];

    /// <summary>One calendar from a form, read just as it will be when it is saved.</summary>
    public static UsualDays Read(Installation bank, string text)
    {
        Dictionary<string, string?> row = new() { ["id"] = "new", ["days"] = text };
        Table table = TableReader.Of("the console", ImportKind.Agencies, [row], bank.Settings.Import.DateOrder, bank.Format.Unit);
        UsualDays days = new DaysColumn(table).Read(table.Rows[0]);
        table.Findings.ThrowIfRefused();
        return days;
    }

    public UsualDays Read(Row row)
    {
        string text = table.Raw(row, AgencyFields.Days);
        string line = text.Replace('\n', ' ');
        if (Keywords.IsNothing(line))
        {
            return UsualDays.Any;
        }

        if (!known.TryGetValue(text, out CalendarText? calendar))
        {
            calendar = known[text] = CalendarText.Read(text, order);
        }

        if (calendar.Days is null)
        {
            string why = calendar.Problem is null ? "" : $": {calendar.Problem}";
            Message leaveOut = table.Or(new ImportRemedy.LeaveOutColumn(AgencyFields.Days.Name, ImportRemedy.ColumnDoubt.NotUnderstood));
            table.Refuse(row, AgencyFields.Days, $"{CellText.Quoted(line)} is not understood{why}. Use {Examples}. Put ; between several.{leaveOut}");
        }

        return calendar.Days ?? UsualDays.Any;
    }
}
