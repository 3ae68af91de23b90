using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class DockPaperTests
{
    private static readonly DateOnly Monday = new(2026, 12, 21);
    private static readonly DateOnly Thursday = new(2026, 12, 24);

    [Fact]
    public void The_day_sheet_lists_who_comes_in_order_of_time_and_totals_their_lots()
    {
        using TestBank test = ThreeKindsOfAgency();

        string sheet = Assert.Single(PrintedPdf.Pages(test.Allocate().Dock.DaySheet(Monday).Bytes));

        Assert.Contains("Monday, December 21, 2026 · 2 agencies · 300 lb", sheet);
        Assert.Contains("Birch Pantry (Birch) 9:30 555-0102 200 Ash Pantry (Ash) 1-3 pm 555-0101 100 Total 300", sheet);
        Assert.Matches(@"Any day · 1 agency · 50 lb .* Cedar Pantry \(Cedar\) 50", sheet);
        Assert.Contains("Rice B4 L1 30 300 Total 300", sheet);
    }

    [Fact]
    public void Each_visit_has_a_page_to_sign_and_an_agency_with_no_calendar_has_one_for_any_day()
    {
        using TestBank test = ThreeKindsOfAgency();
        RunPapers papers = test.Allocate();

        string[] tickets = [.. PrintedPdf.Pages(papers.PickListPdf().Bytes).Where(page => page.Contains("Signature"))];

        Assert.Collection(
            tickets,
            page => Assert.Contains("Birch Pantry (Birch) Monday, December 21, 2026 · 9:30 · 200 lb", page),
            page => Assert.Contains("Ash Pantry (Ash) Monday, December 21, 2026 · 1-3 pm · 100 lb", page),
            page => Assert.Contains("Birch Pantry (Birch) Thursday, December 24, 2026 · 9:30 · 200 lb", page),
            page => Assert.Contains("Cedar Pantry (Cedar) Any day of", page));
        Assert.Single(PrintedPdf.Pages(papers.Dock.Tickets(Thursday).Bytes));
        Paper birch = DockPapers.Load(test.Bank, papers.Run, "Birch").AllTickets();
        Assert.Equal(2, PrintedPdf.Pages(birch.Bytes).Length);
        Assert.DoesNotMatch("Ash|Cedar", birch.Text());
    }

    [Fact]
    public void The_workbook_has_the_same_visits_and_still_totals_each_agency()
    {
        using TestBank test = ThreeKindsOfAgency();

        Dictionary<string, string[]> sheets = test.Allocate().PickListWorkbook().Sheets();

        Assert.Equal(["By lot", "By agency", "Day sheet", "Day totals", "Tickets"], sheets.Keys);
        Assert.Contains("L1|Rice|dry|2027-03-21|Birch|Birch Pantry|40|400", sheets["By agency"]);
        Assert.Equal("2026-12-21|9:30|Birch|Birch Pantry|555-0102|200|0|0", sheets["Day sheet"][1]);
        Assert.Equal(
            ["2026-12-21|dry|B4|L1|Rice|2027-03-21|30|300", "2026-12-24|dry|B4|L1|Rice|2027-03-21|20|200", "any day|dry|B4|L1|Rice|2027-03-21|5|50"],
            sheets["Day totals"][1..]);
        Assert.Equal("2026-12-24|9:30|Birch|Birch Pantry|dry|B4|L1|Rice|2027-03-21|20|200", sheets["Tickets"][3]);
    }

    [Fact]
    public void A_ticket_goes_by_storage_and_then_by_where_each_lot_stands_now()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 1000);
        test.AddLot("L1", 50, lot => (lot.Location, lot.Storage) = ("A1", Storage.Frozen));
        test.AddLot("L2", 50);
        test.AddLot("L3", 50, lot => lot.Location = "A10");
        test.AddLot("L4", 50, lot => lot.Location = "Z9");
        test.Allocate();
        test.Bank.Store.Write(db => db.Lots.Single(lot => lot.Code == "L4").Location = "a2");

        Assert.Contains(
            "Dry Food L4 a2 L4 50 Food L3 A10 L3 50 Food L2 L2 50 Frozen Food L1 A1 L1 50 Total 200",
            test.Papers().Dock.Tickets(null).Text());
    }

    [Fact]
    public void Sixty_lots_are_totaled_on_one_page()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 6000, more: agency => agency.Days = Weekdays.Monday);
        foreach (int number in Enumerable.Range(10, 60))
        {
            test.AddLot($"L{number}", 100, lot => (lot.Location, lot.Storage) = ($"A{number}", (Storage)(number % 3)));
        }

        string[] pages = PrintedPdf.Pages(test.Allocate().Dock.DaySheet(Monday).Bytes);

        Assert.Equal(2, pages.Length);
        Assert.All(Enumerable.Range(10, 60), number => Assert.Contains($"A{number} · Food L{number} L{number} 100 lb", pages[1]));
    }

    [Fact]
    public void A_top_up_leaves_out_the_tickets_of_visits_that_have_passed()
    {
        using TestBank test = ThreeKindsOfAgency(rice: 250);
        test.Allocate();
        test.Time.Advance(TimeSpan.FromDays(2));
        test.AddLot("L2", 100);

        RunPapers papers = test.TopUp();

        Assert.DoesNotContain("Monday, December 21, 2026 ·", papers.PickListPdf().Text());
        Assert.Contains("Birch Pantry (Birch) Thursday, December 24, 2026 ·", papers.PickListPdf().Text());
        Assert.Contains("Ash Pantry", papers.Dock.Tickets(Monday).Text());
    }

    [Theory]
    [InlineData("9:30", "09:30")]
    [InlineData("9-11am", "09:00")]
    [InlineData("11-1 pm", "11:00")]
    [InlineData("10 to noon", "10:00")]
    [InlineData("1-3", "13:00")]
    [InlineData("7–8:30 p.m.", "19:00")]
    [InlineData("12:15 PM", "12:15")]
    [InlineData("Noon", "12:00")]
    [InlineData("06:30", "06:30")]
    [InlineData("1400", "14:00")]
    [InlineData("14h30", "14:30")]
    [InlineData("2nd shift, afternoon", "13:00")]
    [InlineData("call first", "23:59")]
    public void A_time_is_read_as_people_write_it(string time, string starts) => Assert.Equal(starts, $"{DockOrder.Starts(time):HH:mm}");

    /// <summary>Ash comes on Monday for 100 lb, Birch on Monday and Thursday for 400, and Cedar on any day for 50.</summary>
    private static TestBank ThreeKindsOfAgency(int rice = 550)
    {
        var test = new TestBank();
        test.AddAgency("Ash", 100, more: agency => (agency.Days, agency.Time, agency.Phone) = (Weekdays.Monday, "1-3 pm", "555-0101"));
        test.AddAgency("Birch", 400, more: agency =>
            (agency.Days, agency.Time, agency.Phone) = (Weekdays.Monday | Weekdays.Thursday, "9:30", "555-0102"));
        test.AddAgency("Cedar", 50);
        test.AddLot("L1", rice, lot => (lot.Product, lot.CasePounds, lot.Location) = ("Rice", Pounds.Whole(10), "B4"));
        return test;
    }
}
