using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>Who is told what. There is food enough for both agencies, so each gets its demand.</summary>
public sealed class RunMailTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");

    private readonly TestBank test = new("Mail:Staff=staff@example.org");

    public RunMailTests()
    {
        test.AddAgency("Ash", 100);
        test.AddAgency("Birch", 200);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Each_agency_gets_its_own_figures_and_no_other_and_staff_get_the_papers()
    {
        test.AddAgency("Closed", 50, capacity: 0);
        test.AddAgency("Mute", 50, more: agency => agency.Email = "");
        test.AddAgency("Gone", 50, more: agency => agency.Active = false);
        Release();

        List<MimeMessage> mail = await test.CollectMail();

        Assert.Equal(["ash@example.org", "birch@example.org", "closed@example.org", "staff@example.org"], mail.Select(message => message.To.ToString()));
        Assert.StartsWith("100 lb", mail[0].Subject);
        Assert.Contains("Ash Pantry", mail[0].PdfText());
        Assert.Contains("100 lb", mail[0].HtmlBody);
        Assert.DoesNotContain("birch", mail[0].TextBody + mail[0].HtmlBody + mail[0].PdfText(), StringComparison.OrdinalIgnoreCase);
        Assert.StartsWith("No food", mail[2].Subject);
        Assert.Contains("Mute Pantry", mail[3].PdfText());
        Assert.Equal(3, mail[3].Attachments.Count());
        Assert.Empty(await test.CollectMail());
    }

    [Fact]
    public async Task A_period_with_no_food_mails_only_staff()
    {
        test.RunThisWeek();

        Assert.Equal("staff@example.org", Assert.Single(await test.CollectMail()).To.ToString());
    }

    [Fact]
    public async Task A_revision_tells_only_the_agency_whose_share_changed()
    {
        Release();
        await test.CollectMail();

        Revise("Ash", demand: 150);

        Assert.Equal(["ash: Revised: 150 lb"], await AgencyMail());
    }

    [Fact]
    public async Task Mail_that_was_still_waiting_is_dropped_and_the_next_is_a_first_notice()
    {
        Release();

        Revise("Ash", demand: 150);

        Assert.Equal(["ash: 150 lb", "birch: 200 lb"], await AgencyMail());
        Assert.Equal(3, test.MailStatus().Dropped);
    }

    [Fact]
    public async Task A_change_that_was_taken_back_before_it_was_sent_tells_nobody()
    {
        Release();
        await test.CollectMail();

        Revise("Ash", demand: 150);
        Revise("Ash", demand: 100);

        Assert.Empty(await AgencyMail());
    }

    [Fact]
    public async Task A_cancellation_names_the_pounds_that_each_agency_was_really_told()
    {
        Release();
        await test.CollectMail();
        test.AddAgency("Cedar", 70);
        Revise("Ash", demand: 150);

        RunLifecycle.Cancel(test.Bank, Week, "test");

        List<MimeMessage> mail = await test.CollectMail();
        Assert.Equal(["ash@example.org", "birch@example.org", "staff@example.org"], mail.Select(message => message.To.ToString()));
        Assert.StartsWith("Cancelled", mail[0].Subject);
        Assert.Contains("the 100 lb", mail[0].TextBody);
    }

    [Fact]
    public async Task A_new_run_after_a_cancellation_is_news_even_with_the_same_shares()
    {
        Release();
        await test.CollectMail();
        RunLifecycle.Cancel(test.Bank, Week, "test");
        await test.CollectMail();

        test.RunThisWeek();

        Assert.Equal(["ash: 100 lb", "birch: 200 lb"], await AgencyMail());
    }

    [Fact]
    public async Task A_draft_tells_staff_and_its_release_tells_the_agencies()
    {
        test.AddLot("L1", 1000);
        test.RunThisWeek(draft: true);
        Assert.Contains("draft", Assert.Single(await test.CollectMail()).Subject, StringComparison.OrdinalIgnoreCase);

        RunLifecycle.Release(test.Bank, Week, "test");

        Assert.Equal(["ash: 100 lb", "birch: 200 lb"], await AgencyMail());
    }

    [Fact]
    public async Task Waiting_mail_follows_a_corrected_address_and_is_dropped_for_an_inactive_agency()
    {
        Release();
        Change("Ash", agency => agency.Email = "new@example.org");
        Change("Birch", agency => agency.Active = false);

        Assert.Equal(["new: 100 lb"], await AgencyMail());
    }

    [Fact]
    public async Task A_trial_sends_everything_to_one_address_and_does_not_count_as_telling_the_agencies()
    {
        test.Set("Mail:RedirectTo=trial@example.org");
        Release();
        List<MimeMessage> trial = await test.CollectMail();
        Assert.Equal(["trial@example.org", "trial@example.org", "trial@example.org"], trial.Select(message => message.To.ToString()));
        Assert.Contains(trial, message => message.TextBody!.StartsWith("This is a trial. It would have gone to ash@example.org.", StringComparison.Ordinal));

        test.Set("Mail:RedirectTo=");
        Revise("Ash", demand: 150);

        Assert.Equal(["ash: 150 lb", "birch: 200 lb"], await AgencyMail());
    }

    [Fact]
    public async Task With_mail_off_nothing_is_queued_and_resend_can_tell_the_agencies_later()
    {
        test.Set("Mail:Transport=off");
        Release();
        Assert.Equal((0, 0, 0), test.MailCounts());

        test.Set("Mail:Transport=folder");
        Assert.Equal(2, Resending.Shares(test.Bank, Week, null, "test"));
        Assert.Equal(1, Resending.Shares(test.Bank, null, "Ash", "test"));

        Assert.Equal(["ash: 100 lb", "birch: 200 lb"], await AgencyMail());
        Assert.Throws<InputException>(() => Resending.Shares(test.Bank, Week, "Nobody", "test"));
    }

    [Fact]
    public async Task Names_and_ids_stay_text_in_headers_and_file_names()
    {
        test.AddAgency("../up", 10, more: agency => (agency.Name, agency.Email) = ("Hội <b>Thánh</b>\r\nBcc: other@example.org", "up@example.org"));
        Release();

        MimeMessage mail = (await test.CollectMail()).Single(message => message.To.ToString() == "up@example.org");

        Assert.Empty(mail.Bcc);
        Assert.Contains("Hội <b>Thánh</b>", mail.Subject);
        Assert.DoesNotContain("<b>", mail.HtmlBody);
    }

    [Fact]
    public async Task A_sender_that_died_after_writing_its_files_leaves_no_duplicate()
    {
        Release();
        await test.SendMail();
        string[] written = [.. Directory.GetFiles(test.Folder.Outbox).Order()];
        File.Move(written[1], Path.ChangeExtension(written[1], ".tmp"));
        using (var dead = new Claimant(test.Bank))
        {
            test.Bank.Store.Write(db => db.Set<OutboxMessage>().ToList().ForEach(message => (message.State, message.ClaimedBy) = (MailState.Sending, dead.Name)));
            Assert.Equal(0, (await test.SendMail()).Sent);
        }

        await test.SendMail();

        Assert.Equal(written, Directory.GetFiles(test.Folder.Outbox).Order());
        Assert.Equal((0, 3, 0), test.MailCounts());
    }

    [Fact]
    public async Task Old_files_are_pruned_and_those_that_staff_put_there_are_not()
    {
        Release();
        await test.SendMail();
        string kept = test.WriteFile("data/outbox/keep me.eml", "");
        File.SetLastWriteTimeUtc(kept, test.Bank.UtcNow.AddYears(-1));

        test.Time.Advance(TimeSpan.FromDays(89));
        FolderTransport.Prune(test.Bank);
        Assert.Equal(4, Directory.GetFiles(test.Folder.Outbox).Length);

        test.Time.Advance(TimeSpan.FromDays(2));
        FolderTransport.Prune(test.Bank);
        Assert.Equal([kept], Directory.GetFiles(test.Folder.Outbox));
    }

    private void Release()
    {
        test.AddLot("L1", 1000);
        test.RunThisWeek();
    }

    private void Revise(string agencyId, int demand)
    {
        Change(agencyId, agency => agency.Demand = Pounds.Whole(demand));
        test.RunThisWeek(RunKind.Revision);
    }

    private void Change(string agencyId, Action<Agency> change) => test.Bank.Store.Write(db => change(db.Agencies.Single(agency => agency.Id == agencyId)));

    /// <summary>Each agency's mail as "ash: Revised: 150 lb".</summary>
    private async Task<IEnumerable<string>> AgencyMail() => (await test.CollectMail())
        .Select(message => $"{message.To.ToString().Split('@')[0]}: {message.Subject!.Split(" of food")[0]}")
        .Where(line => !line.StartsWith("staff", StringComparison.Ordinal));
}
