using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Merging;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class CalendarImportTests
{
    [Theory]
    [InlineData("Tues/Thurs", "Tue; Thu")]
    [InlineData("Weekly on Tuesdays", "Tue")]
    [InlineData("2nd Tue", "2nd Tue")]
    [InlineData("Second Tuesday of the month", "2nd Tue")]
    [InlineData("Monthly, on the last Friday", "last Fri")]
    [InlineData("every 3rd Thurs. of each month", "3rd Thu")]
    [InlineData("1st & 3rd Weds", "1st Wed; 3rd Wed")]
    [InlineData("1st/3rd Wed", "1st Wed; 3rd Wed")]
    [InlineData("Tuesday (2nd and 4th)", "2nd Tue; 4th Tue")]
    [InlineData("Mon, 1st Wed and 3rd Fri", "Mon; 1st Wed; 3rd Fri")]
    [InlineData("2nd Tue and every Friday", "Fri; 2nd Tue")]
    [InlineData("Mon-Wed; last Sat", "Mon; Tue; Wed; last Sat")]
    [InlineData("every 2 weeks from 2027-01-05", "every 2 weeks from 2027-01-05")]
    [InlineData("every other Monday from 1/4/2027", "every 2 weeks from 2027-01-04")]
    [InlineData("Bi-weekly, starting Jan 5, 2027", "every 2 weeks from 2027-01-05")]
    [InlineData("every three weeks on Tue & Thu from 5 January 2027", "every 3 weeks from 2027-01-05; every 3 weeks from 2027-01-07")]
    [InlineData("1/2/2027, 15/2/2027", "2027-02-01; 2027-02-15")]
    [InlineData("Tuesday, January 5th, 2027", "2027-01-05")]
    public void A_calendar_is_read_as_people_write_it_and_again_as_it_is_exported(string text, string days)
    {
        Assert.Equal(days, Read(text));
        Assert.Equal(days, Read(days));
    }

    [Theory]
    [InlineData("monthly", "")]
    [InlineData("6th Tue", "")]
    [InlineData("1st and 15th", "")]
    [InlineData("Tuesdays until 2027-03-02", "")]
    [InlineData("Tue except last Tue", "")]
    [InlineData("2nd Tue, Fri", "Friday could mean every week or once a month")]
    [InlineData("every other Tuesday", "needs the date of one visit")]
    [InlineData("every other Monday from 2027-01-05", "2027-01-05 is a Tuesday")]
    [InlineData("2027-02-30", "is not a date")]
    public void A_calendar_that_cannot_be_read_is_refused_with_its_row_and_examples(string text, string why)
    {
        string refusal = Reading.Refusal($"name,demand,days|A,1,Mon|B,1,\"{text}\"");

        Assert.All(["row 3, column \"days\"", why, "1st and 3rd Wed"], part => Assert.Contains(part, refusal));
    }

    [Fact]
    public void A_workbook_may_hold_a_date_cell_and_a_time_cell()
    {
        using var workbook = new XLWorkbook();
        IXLWorksheet sheet = workbook.AddWorksheet();
        sheet.Cell(1, 1).InsertData(new object[][] { ["name", "demand", "days", "time"], ["A", 1, new DateTime(2027, 3, 10), 9.5 / 24] });
        sheet.Cell(2, 4).Style.NumberFormat.Format = "h:mm AM/PM";
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);

        AgencyRow row = Reading.Of(bytes.ToArray()).Agencies.Single();

        Assert.Equal(("2027-03-10", "9:30 AM"), ($"{row.Calendar}", row.Details[AgencyFields.Time]));
    }

    [Fact]
    public void The_new_columns_change_nothing_else_about_how_a_file_is_read()
    {
        Assert.Equal("Wake", Reading.Of("id,county,demand|1,Wake,5").Agencies.Single().GivenName);
        Assert.Equal("a@example.org", Reading.Of("name,Contact (email),demand|A,a@example.org,5").Agencies.Single().Emails);

        Reading read = Reading.Of("name,demand,phone,notes|A,5,#REF!,same|,,555-0100,After hours|name,demand,,|B,6,,Closed");

        Assert.Equal("A=5 B=6", read.Figures);
        Assert.Contains("It was read as blank", read.Warnings);
        Assert.Contains("its \"notes\" is \"Closed\"", read.Warnings);
    }

    [Fact]
    public void Contacts_are_updated_by_id_exported_and_carried_over_by_a_merge()
    {
        using var test = new TestBank();
        test.Import("id,name,demand,per,days,time,notes|1,Old,2800,visit,every 4 weeks from 2027-01-05,9 AM,Side door|2,New,,week,,,");
        test.Import("id,county,phone|1,Wake,555-0100");

        Assert.Equal(2, test.Import(Exports.Agencies(test.Bank).AsCsv()).Unchanged);
        Assert.Equal("Old", Stored(test, "1").Name);

        AgencyMerge.Run(test.Bank, "1", "2", "tester");

        Agency merged = Stored(test, "2");
        Assert.Equal(
            (Pounds.Whole(700), "every 4 weeks from 2027-01-05", "9 AM", "Wake", "555-0100", "Side door"),
            (merged.Demand.Value, merged.OtherDays, merged.Time, merged.County, merged.Phone, merged.Notes));
    }

    [Theory]
    [InlineData("2nd Wed", "2027-W10", 1)]
    [InlineData("Mon; Thu", "2027-W10", 2)]
    [InlineData("Mon", "2027-03", 5)]
    [InlineData("", "2027-W10", 1)]
    public void Figures_for_a_visit_count_once_for_each_visit(string days, string period, int visits)
    {
        using var test = new TestBank();
        test.Import($"id,demand,frozen,per,days|A,300,40,per visit,{days}");

        var figures = PeriodFigures.Of(Stored(test, "A"), Period.Parse(period), test.Bank.Settings.Demand);

        Assert.Equal((Pounds.Whole(300 * visits), Pounds.Whole(40 * visits)), (figures.Demand, figures.Frozen.Value));
    }

    [Fact]
    public void A_lot_that_is_moved_stays_the_same_lot()
    {
        using var test = new TestBank();
        static string Log(string place) => $"date,donor,pounds,location|2026-12-21,Farm,50,A-1|2026-12-21,Farm,50,{place}";
        test.Import(Log("A-2"));

        Assert.True(test.Import(Log("B-7")) is { Added: 0, Held: 0, Updated: 1 });
        Assert.Equal(2, test.Import("date,donor,pounds|2026-12-21,Farm,50|2026-12-21,Farm,50").Unchanged);
        Assert.Equal(["A-1", "B-7"], test.Lots().Select(lot => lot.Location));
    }

    private static string Read(string text) => $"{Reading.Of($"name,demand,days|A,1,\"{text}\"").Agencies.Single().Calendar}";

    private static Agency Stored(TestBank test, string id) => test.Bank.Store.Read(db => Exports.AgencyWithId(db, id));
}
