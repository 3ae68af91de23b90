using System.Text;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Microsoft.EntityFrameworkCore;
using MimeKit;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>It is Monday, December 21. Ash comes on Monday and Thursday, for 100 lb each time.</summary>
public sealed class VisitMailTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");

    private readonly TestBank test = new("FoodBank:Address=12 Dock Road", "FoodBank:TimeZone=America/New_York");

    public VisitMailTests()
    {
        test.AddAgency("Ash", 200, more: agency => (agency.Days, agency.Time) = (Weekdays.Monday | Weekdays.Thursday, "9-11am"));
        test.AddLot("L1", 1000, lot => lot.Product = "Rice");
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Mail_PDF_and_calendar_say_when_and_where_through_a_real_server()
    {
        using var server = new ScriptedSmtp();
        test.Set(server.Settings);
        test.AddAgency("Birch", 77, more: agency => (agency.Days, agency.Time) = (Weekdays.Friday, "after lunch"));
        test.AddAgency("Cedar", 50, more: agency => agency.OtherDays = "2nd Tue");
        test.Allocate();
        await test.SendMail();

        Assert.Equal(["ash@example.org", "birch@example.org"], server.Recipients.Order());
        MimeMessage[] mail = [.. server.Received.Select(received => received.Message).OrderBy(message => $"{message.To}")];
        const string WhenAndWhere = "When: Monday, December 21 · Thursday, December 24 Time: 9-11am Where: 12 Dock Road";
        Assert.Equal("200 lb of food for Monday, December 21 and Thursday, December 24 (Ash Pantry)", mail[0].Subject);
        Assert.All([mail[0].TextBody!.ReplaceLineEndings(" "), mail[0].PdfText()], text =>
        {
            Assert.Contains(WhenAndWhere, text);
            Assert.Matches("(?s)When:.*Monday, December 21 · 100 lb.*Rice.*Thursday, December 24 · 100 lb.*Rice", text);
        });
        Assert.Equal(["12-21 CONFIRMED", "12-24 CONFIRMED"], States(mail[0]));
        CalendarEvent monday = Events(mail[0])[0];
        Assert.Equal((new DateTime(2026, 12, 21, 14, 0, 0), 16, "12 Dock Road"), (monday.Start!.AsUtc, monday.End!.AsUtc.Hour, monday.Location));
        Assert.Equal($"mailto:{mail[0].From.Mailboxes.Single().Address}", $"{monday.Organizer?.Value}");
        Assert.Contains("Rice: 100 lb", monday.Description);
        Assert.DoesNotMatch("Birch|lunch|77 lb", CalendarText(mail[0]));

        Assert.Equal("77 lb of food for Friday, December 25, after lunch (Birch Pantry)", mail[1].Subject);
        Assert.True(Assert.Single(Events(mail[1])).IsAllDay);
        Assert.DoesNotContain("Cedar", ReportFolder.Write(Reports.PaperBank.Papers(test), test.Scratch).Agencies.Keys);
    }

    [Fact]
    public async Task A_visit_keeps_its_event_through_a_revision_a_cancellation_and_a_new_run()
    {
        test.Allocate();
        MimeMessage first = await SentAsync();
        test.Revise(StaffChange.Pin("Ash", Pounds.Whole(120), "Small van"));
        MimeMessage revised = await SentAsync();
        Cancel();
        MimeMessage cancelled = await SentAsync();
        test.Set("FoodBank:Name=Renamed");
        test.Allocate();
        MimeMessage[] all = [first, revised, cancelled, await SentAsync()];

        Assert.Equal(["12-21 CANCELLED", "12-24 CANCELLED"], States(cancelled));
        Assert.Equal(["12-21 CONFIRMED", "12-24 CONFIRMED"], States(all[3]));
        Assert.Equal(2, all.SelectMany(Events).Select(visit => visit.Uid).Distinct().Count());
        int[] sequences = [.. all.Select(mail => Events(mail)[1].Sequence)];
        Assert.Equal(sequences.Distinct().Order(), sequences);
    }

    [Fact]
    public async Task A_moved_visit_is_mailed_though_the_food_is_the_same_and_a_dropped_one_is_called_off()
    {
        test.Allocate();
        string? thursday = Events(await SentAsync())[1].Uid;
        Change(agency => agency.Days = Weekdays.Monday | Weekdays.Friday);
        test.Revise();

        MimeMessage moved = await SentAsync();
        Assert.Equal(["12-21 CONFIRMED", "12-24 CANCELLED", "12-25 CONFIRMED"], States(moved));
        Assert.Equal(thursday, Events(moved)[1].Uid);
        Assert.All([moved.TextBody!, moved.PdfText()], text => Assert.Contains("Please do not come on Thursday, December 24.", text));
        Assert.Contains("Your food is the same, but when you collect it has changed.", moved.TextBody);

        Change(agency => (agency.Days, agency.OtherDays) = (Weekdays.None, "2nd Tue"));
        test.Revise();
        MimeMessage dropped = await SentAsync();
        Assert.Equal(["12-21 CANCELLED", "12-24 CANCELLED", "12-25 CANCELLED"], States(dropped));
        Assert.Single(dropped.Attachments);
    }

    [Fact]
    public async Task A_passed_visit_reads_as_passed_and_is_not_announced_again()
    {
        test.Allocate();
        await SentAsync();
        test.AdvanceDays(2);
        test.Revise(StaffChange.Pin("Ash", Pounds.Whole(160), "Small van"));
        MimeMessage revised = await SentAsync();
        Cancel();
        MimeMessage cancelled = await SentAsync();

        Assert.Equal("Revised: 60 lb of food for Thursday, December 24, 9-11am (Ash Pantry)", revised.Subject);
        Assert.Contains("60 lb of food still to collect", revised.TextBody);
        Assert.Contains("When: Thursday, December 24 Time", revised.PdfText());
        Assert.Contains("Monday, December 21 · 100 lb (passed)", revised.PdfText());
        Assert.Equal(["12-24 CONFIRMED"], States(revised));
        Assert.Contains("Please do not come on Thursday, December 24. Your visit on Monday, December 21 has passed.", cancelled.TextBody);
        Assert.Equal(["12-24 CANCELLED"], States(cancelled));
    }

    [Fact]
    public async Task An_agency_with_no_calendar_is_told_where_and_has_one_row_for_each_product()
    {
        Change(agency => (agency.Days, agency.Demand, agency.Programs) = (Weekdays.None, Pounds.Whole(2000), "TEFAP"));
        test.AddLot("L2", 40, lot => (lot.Product, lot.Expires, lot.CasePounds) = ("rice", lot.Date.AddDays(3), Pounds.Whole(20)));
        test.AddLot("L3", 30, lot => (lot.Product, lot.Program) = ("Rice", "TEFAP"));
        test.AddLot("L4", 20, lot => (lot.Product, lot.Storage) = ("Rice", Storage.Frozen));
        test.Allocate();

        MimeMessage mail = await SentAsync();
        string text = mail.TextBody!.ReplaceLineEndings("|");
        Assert.Contains("||Time: 9-11am|Where: 12 Dock Road||", text);
        Assert.Contains("Dry:|- rice, use some by Dec 24, 2026: 1,040 lb|- Rice (TEFAP): 30 lb||Frozen:|- Rice: 20 lb", text);
        Assert.Contains("rice L2, L1 some by Dec 24, 2026 1,040", mail.PdfText());
        Assert.Single(mail.Attachments);
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_calendar()
    {
        string words = "Dock 3; rear, C:\\new \"door\"\r\nEND:VEVENT\nBEGIN:VEVENT " + string.Concat(Enumerable.Repeat("ñ🍎", 40));
        test.Set($"FoodBank:Address={words}\a!");
        Change(agency => agency.Time = words);
        test.Allocate();

        MimeMessage mail = await SentAsync();
        Assert.Equal(2, Events(mail).Length);
        Assert.Equal(words.ReplaceLineEndings("\n") + " !", Events(mail)[0].Location);
        Assert.Contains(@"LOCATION:Dock 3\; rear\, C:\\new", CalendarText(mail));
        Assert.All(CalendarText(mail).Split("\r\n"), line => Assert.InRange(Encoding.UTF8.GetByteCount(line), 0, 75));
    }

    [Theory]
    [InlineData("9:30 am", "09:30-")]
    [InlineData("12 P.M.", "12:00-")]
    [InlineData("14:00", "14:00-")]
    [InlineData("08:15:00", "08:15-")]
    [InlineData("9-11am", "09:00-11:00")]
    [InlineData("11 to 1pm", "11:00-13:00")]
    [InlineData("1–3:30 pm", "13:00-15:30")]
    [InlineData("9am - noon", "09:00-12:00")]
    [InlineData("10:00-14:00", "10:00-14:00")]
    [InlineData("", null)]
    [InlineData("9", null)]
    [InlineData("2:30", null)]
    [InlineData("9-11", null)]
    [InlineData("10:00-2:00", null)]
    [InlineData("3pm-1pm", null)]
    [InlineData("14 pm", null)]
    [InlineData("24:00", null)]
    [InlineData("afternoon", null)]
    [InlineData("before 9 am", null)]
    [InlineData("Mon 9am, Thu 2pm", null)]
    public void A_time_is_read_only_when_it_can_mean_one_thing(string text, string? read) =>
        Assert.Equal(read, VisitHours.Read(text) is VisitHours hours ? $"{hours.Start:HH:mm}-{hours.End:HH:mm}" : null);

    private static string CalendarText(MimeMessage mail)
    {
        using var bytes = new MemoryStream();
        mail.Attachments.OfType<MimePart>().Single(part => part.ContentType.MimeType == "text/calendar").Content!.DecodeTo(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static CalendarEvent[] Events(MimeMessage mail) => [.. Calendar.Load(CalendarText(mail))!.Events.OrderBy(visit => visit.Start!.Value)];

    private static string[] States(MimeMessage mail) => [.. Events(mail).Select(visit => $"{visit.Start!.Date:MM-dd} {visit.Status}")];

    private void Change(Action<Agency> change) => test.Bank.Store.Write(db => change(db.Agencies.AsTracking().Single(agency => agency.Id == "Ash")));

    private void Cancel() => RunLifecycle.Cancel(test.Bank, Week, "test");

    private async Task<MimeMessage> SentAsync() => Assert.Single(await test.CollectMail());
}
