using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.Operations.Tests.Recalling;

/// <summary>It is Tuesday. Each agency was promised 100 lb of peanut butter: a and b for Monday, c for Thursday, and d for any day.</summary>
public sealed class RecallTests : IDisposable
{
    private const string Words = "May contain <glass>. Throw it away.";

    private readonly ScriptedSmtp server = new();
    private readonly TestBank test;

    public RecallTests()
    {
        test = new TestBank(server.Settings);
        test.AddAgency("a", 500, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("b", 500, more: agency => (agency.Days, agency.Language, agency.Phone) = (Weekdays.Monday, "es", "555-0102"));
        test.AddAgency("c", 500, more: agency => agency.Days = Weekdays.Thursday);
        test.AddAgency("d", 500);
        test.AddLot("PB", 400, lot => (lot.Product, lot.SupplierLot) = ("Peanut butter", "J-2291"));
        test.RunThisWeek();
        test.Collect("a", 100);
        test.AdvanceDays(1);
    }

    private List<MimeMessage> Notices => [.. server.Received.Select(mail => mail.Message).Where(IsNotice)];

    private string Warned => string.Concat(Notices.Select(message => message.To.Mailboxes.Single().Address[0]));

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Fact]
    public async Task Those_who_may_have_it_are_warned_first_and_once_and_it_leaves_the_plan()
    {
        test.AddLot("RICE", 400, lot => lot.Date = lot.Date.AddDays(7));
        test.Allocate(period: "2026-W53");
        RecallRecord preview = Recalls.Start(test.Bank, new RecallRequest(["j-2291"], "", "test") { DryRun = true });
        Assert.Equal(["a", "b", "d"], preview.Agencies.Select(agency => agency.Agency));
        Assert.Equal(["c", "d"], preview.Losses.Select(loss => loss.Agency));
        Assert.Equal(0, test.OnHand("PB"));

        Recall("j-2291");
        await test.SendMail();
        Recall("PB");
        Upkeep.Run(test.Bank);
        await test.SendMail();

        Assert.Equal("abd", Warned);
        Assert.Equal(3, server.Received.TakeWhile(mail => IsNotice(mail.Message)).Count());
        Assert.True(server.Received.Count > 6);
        Assert.Equal(200, test.OnHand("PB"));
        Assert.All(["Peanut butter", "PB", "J-2291", "You collected: 100 lb", "Dec 21, 2026", Words], fact => Assert.Contains(fact, Notices[0].TextBody));
        Assert.Contains("&lt;glass&gt;", Notices[0].HtmlBody);
        Assert.Contains("Puede tener hasta: 100 lb", Notices[1].TextBody);
        Assert.Contains("Dec 21, 2026 to Dec 22, 2026", Notices[2].TextBody);
        Assert.Throws<InputException>(() => LotHolds.End(test.Bank, "PB", "test"));
    }

    [Fact]
    public async Task A_cancelled_run_weeks_ago_and_an_inactive_agency_are_covered_in_the_banks_unit()
    {
        RunLifecycle.Cancel(test.Bank, test.Request().Period, "test", mail: false);
        test.AdvanceDays(21);
        Change("a", agency => agency.Active = false);
        test.Set("FoodBank:Unit=kg");

        Recall("PB");
        await test.SendMail();
        Assert.Equal("abd", Warned);
        Assert.Contains("45.36 kg", Notices[0].TextBody);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cancellation_never_says_that_recalled_food_may_be_kept(bool cancelFirst)
    {
        await test.SendMail();
        Action[] steps = [() => RunLifecycle.Cancel(test.Bank, test.Request().Period, "test"), () => Recall("PB")];
        steps[cancelFirst ? 0 : 1]();
        steps[cancelFirst ? 1 : 0]();
        await test.SendMail();

        string[] texts = [.. server.Received.Select(mail => mail.Message.TextBody!)];
        Assert.Equal("abd", Warned);
        Assert.Contains(texts, text => text.Contains("is cancelled") && text.Contains("Do not use any food that we have recalled"));
        Assert.DoesNotContain(texts, text => text.Contains("yours to keep") || text.Contains("Puede quedarse"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_does_not_wait_for_approval_even_if_a_hold_does(bool heldFirst)
    {
        Pounds InPlans(RunStatus status) => test.Bank.Store.Read(db => db.Runs.Where(run => run.Status == status).ToList().Total(run => run.Allocated));

        test.Set("Release:Mode=approval");
        if (heldFirst)
        {
            LotHolds.Hold(test.Bank, "PB", "A complaint", "test");
            Assert.Equal((Pounds.Whole(400), Pounds.Whole(200)), (InPlans(RunStatus.Released), InPlans(RunStatus.Draft)));
        }

        Assert.Equal(["a", "b", "d"], Recall("PB").Agencies.Select(agency => agency.Agency));
        Assert.Equal((Pounds.Whole(200), 200), (InPlans(RunStatus.Released), test.OnHand()));
        Assert.Equal(Pounds.Whole(200), test.Bank.Store.Read(db => Holds.Of(db, test.Request().Period)).Values.Single());
    }

    [Fact]
    public async Task Those_whom_mail_does_not_reach_are_listed_to_phone_until_they_answer()
    {
        Change("d", agency => agency.Email = "");
        server.Script = turn => turn.Step == "RCPT" && turn.Text.Contains("b@") ? "550 5.1.1 no such user" : null;
        Recall("PB");
        await test.SendMail();
        Assert.Equal([("b", NoticeState.Failed), ("d", NoticeState.NoAddress), ("a", NoticeState.Sent)], States());
        Assert.Contains("555-0102", RecallPdf.Of(test.Bank, Record()).Text());

        RecallRecord record = RecallAnswers.Enter(test.Bank, 1, "b", Pounds.Whole(30), "Boxed up", "test");
        Assert.Equal((2, 1, Pounds.Whole(30)), (record.Unanswered, record.ToPhone, record.StillHeld));
        Assert.Throws<InputException>(() => RecallAnswers.Enter(test.Bank, 1, "c", Pounds.Zero, "", "test"));

        Change("d", agency => agency.Email = "d@example.org");
        Upkeep.Run(test.Bank);
        await test.SendMail();
        Assert.Equal("ad", Warned);
    }

    [Theory]
    [InlineData("Mail:Transport=off", "MailOff")]
    [InlineData("Mail:Transport=folder", "Saved")]
    [InlineData("Mail:RedirectTo=trial@example.org", "Redirected")]
    public async Task Mail_that_goes_to_no_agency_tells_nobody(string setting, string expected)
    {
        NoticeState state = Enum.Parse<NoticeState>(expected);
        test.Set(setting);
        Recall("PB");
        await test.SendMail();
        Assert.Equal([("a", state), ("b", state), ("d", state)], States());
        Assert.Equal(3, Record().ToPhone);
    }

    [Fact]
    public async Task A_notice_that_had_to_wait_still_goes_first_and_is_not_dropped()
    {
        test.AddLot("RICE", 400, lot => lot.Date = lot.Date.AddDays(7));
        Recall("PB");
        server.Script = turn => turn.Step == "RCPT" ? "450 4.2.0 try later" : null;
        await test.SendMail();
        Change("b", agency => agency.Email = "");
        test.Allocate(period: "2026-W53");

        server.Script = _ => null;
        await test.SendMail(now: true);
        Assert.Equal(2, server.Received.TakeWhile(mail => IsNotice(mail.Message)).Count());
        Assert.Equal(("b", NoticeState.NoAddress), States()[0]);
        Assert.False(test.Bank.Store.Read(db => db.Set<OutboxMessage>().Any(row => row.RecallId != null && row.State == MailState.Dropped)));
    }

    [Fact]
    public async Task A_hand_out_that_is_recorded_late_warns_its_agency()
    {
        Recall("PB");
        await test.SendMail();
        Handouts.Record(test.Bank, new HandoutRequest("c", "PB", Pounds.Whole(20)), "test");
        await test.SendMail();
        Assert.Equal("abdc", Warned);
    }

    [Fact]
    public void One_unknown_lot_or_no_reason_changes_nothing()
    {
        Assert.Throws<InputException>(() => Recall("PB", "J-229"));
        Assert.Throws<InputException>(() => Recall(""));
        Assert.Throws<InputException>(() => Recalls.Start(test.Bank, new RecallRequest(["PB"], " ", "test")));
        Assert.Equal(LotStatus.Available, test.Stock().Lots.Single().Status);
    }

    private static bool IsNotice(MimeMessage message) => message.Subject!.Split(':')[0] is "Recall" or "Retiro de producto";

    private RecallRecord Recall(params string[] lots) => Recalls.Start(test.Bank, new RecallRequest(lots, Words, "test"));

    private RecallRecord Record() => test.Bank.Store.Read(db => RecallRecord.Of(test.Bank, db, 1));

    private (string, NoticeState)[] States() => [.. Record().Agencies.Select(agency => (agency.Agency, agency.Notice))];

    private void Change(string id, Action<Agency> change) => test.Bank.Store.Write(db => change(db.Agencies.Single(agency => agency.Id == id)));
}
