using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Links;

public sealed class AgencySharesTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");

    private readonly TestBank test = new();

    public AgencySharesTests()
    {
        test.AddAgency("A", 400);
        test.AddLot("Rice", 300);
        test.AddLot("Oats", 100);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Saying_the_same_again_after_a_top_up_keeps_the_decline()
    {
        Agency agency = test.Bank.Store.Read(db => db.Agencies.Single());
        test.AddAgency("B", 1000);
        test.Allocate();
        AgencyShares.Answer(test.Bank, agency, Week, 1, _ => Pounds.Whole(10), declined: true);
        double kept = test.Shares(test.TopUp())[0];

        AgencyShares.Answer(test.Bank, agency, Week, 2, item => item.Pounds, declined: true);
        test.AddLot("Beans", 500);

        Assert.Equal(kept, test.Shares(test.TopUp())[0]);
    }

    [Fact]
    public async Task Mail_holds_a_link_only_when_there_is_a_public_address()
    {
        test.Allocate();
        Assert.DoesNotContain("/link/", Assert.Single(await test.CollectMail()).TextBody);

        test.Set("Web:PublicUrl=https://food.example.org/");
        test.Revise(StaffChange.Pin("A", Pounds.Whole(50), "Small van"));
        MimeKit.MimeMessage mail = Assert.Single(await test.CollectMail());
        Match link = Regex.Match(mail.TextBody!, @"https://food\.example\.org/link/(\S+)");

        Assert.Contains($"href=\"{link.Value}\"", mail.HtmlBody);
        Assert.Equal("A", Opened(link.Groups[1].Value));
    }

    [Fact]
    public void A_link_ends_with_time_a_revocation_or_the_agency_leaving()
    {
        test.AddAgency("Ñ/1 .", 100);
        string Key(string agency) => AgencyLinks.Make(test.Bank, agency, "test").Path["/link/".Length..];
        (string first, string other) = (Key("A"), Key("Ñ/1 ."));

        AgencyLinks.Revoke(test.Bank, "A", "test");
        string second = Key("A");
        Assert.Equal((null, "A", "Ñ/1 ."), (Opened(first), Opened(second), Opened(other)));

        AgencyLinks.RevokeAll(test.Bank, "test");
        (string third, string leaver) = (Key("A"), Key("Ñ/1 ."));
        test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id != "A").Active = false);
        test.AdvanceDays(44);
        Assert.Equal((null, "A", null), (Opened(second), Opened(third), Opened(leaver)));
        test.AdvanceDays(1);
        Assert.Null(Opened(third));
    }

    [Fact]
    public void An_agency_never_sees_a_draft()
    {
        (Pounds, bool)[] Seen() => [.. test.Bank.Store.Read(db => AgencyShares.List(db, "A", 0, 9)).Select(row => (row.Pounds, row.Cancelled))];
        test.Allocate(request => request with { Draft = true });
        Assert.Null(AgencyShares.Pdf(test.Bank, "A", Week));
        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Empty(Seen());

        test.Allocate();
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.Pin("A", Pounds.Whole(77), "Small van")] });
        Assert.Equal([(Pounds.Whole(400), false)], Seen());
        Assert.DoesNotContain("77", PrintedPdf.Text(AgencyShares.Pdf(test.Bank, "A", Week)!.Bytes));

        RunLifecycle.Cancel(test.Bank, Week, "test");
        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal([(Pounds.Whole(400), true)], Seen());
        test.Allocate();
        Assert.Equal([(Pounds.Whole(400), false)], Seen());
    }

    [Fact]
    public void Declined_food_returns_to_stock_lot_by_lot_until_it_is_shared_out_again()
    {
        test.Allocate();

        Answer(item => item.Lot.Code == "Rice" ? item.Pounds : Pounds.Whole(40), declined: true);
        Assert.Equal((0, 60), (test.OnHand("Rice"), test.OnHand("Oats")));
        Answer(item => item.Pounds);
        Assert.Equal(0, test.OnHand());
        Answer(_ => Pounds.Zero, declined: true);
        Assert.Equal(400, test.OnHand());

        test.Allocate(period: "2026-W53");
        Assert.Contains("shared out again", Assert.Throws<InputException>(() => Answer(item => item.Pounds)).Message);
        Assert.Equal(Pounds.Zero, Collected());
    }

    [Fact]
    public void A_receipt_from_staff_takes_the_place_of_the_agencys_own_and_is_final()
    {
        test.Allocate();
        Answer(_ => Pounds.Whole(50));

        test.Collect("A", 120);

        Assert.Equal(Pounds.Whole(120), Collected());
        Assert.Throws<InputException>(() => Answer(item => item.Pounds));
    }

    [Fact]
    public void Too_much_an_outdated_page_and_a_late_answer_are_refused()
    {
        test.Allocate();
        Assert.Contains("more than the 100 lb", Assert.Throws<InputException>(() => Answer(_ => Pounds.Whole(101))).Message);
        test.Revise(StaffChange.Pin("A", Pounds.Whole(200), "Small van"));
        Assert.Contains("has changed", Assert.Throws<InputException>(() => Answer(item => item.Pounds)).Message);
        test.AdvanceDays(6 + 32);
        Assert.Throws<InputException>(() => Answer(item => item.Pounds, revision: 2));

        Assert.Null(Collected());
    }

    [Fact]
    public void Part_of_a_row_counts_for_the_soonest_lots_and_more_than_the_row_is_refused()
    {
        test.AddLot("Soon", 1000, lot => (lot.Product, lot.Expires) = ("Food Rice", lot.Date.AddDays(3)));
        test.Bank.Store.Write(db => db.Agencies.ExecuteUpdate(set => set.SetProperty(agency => agency.Demand, Pounds.Whole(2000))));
        test.Allocate();
        AgencyVisit Visit() => test.Bank.Store.Read(db => AgencyShares.Find(db, "A", Week))!.Visits(test.Bank.Today).Single();
        AgencyVisit visit = Visit();
        ProductRow rice = visit.Food.Rows.Single(row => row.Items.Count == 2);
        void Say(int pounds) => Answer(item => rice.Items.FirstOrDefault(own => own.Lot.LotId == item.Lot.LotId) is Item own
            ? visit.PartOf(rice, Pounds.Whole(pounds), own)
            : Pounds.Zero);

        Say(1100);

        Assert.Equal([1000, 100], rice.Items.Select(item => Visit().Confirmed(item)!.Value.Value));
        Assert.Contains("more than the 1,300 lb", Assert.Throws<InputException>(() => Say(1301)).Message);
    }

    [Fact]
    public void A_declined_visit_gets_nothing_in_a_top_up_and_the_other_visit_stands()
    {
        test.Bank.Store.Write(db => db.Agencies.ExecuteUpdate(set => set.SetProperty(agency => agency.Days, Weekdays.Monday | Weekdays.Thursday)));
        test.Allocate();
        Agency agency = test.Bank.Store.Read(db => AgencyLookup.Get(db, "A"));

        AgencyShares.Answer(test.Bank, agency, Week, 1, _ => Pounds.Zero, declined: true, new DateOnly(2026, 12, 24));

        Assert.Equal(200, test.OnHand());
        Assert.Equal([test.Bank.Today], test.Stored(test.TopUp()).LinesByVisit("A").Select(line => line.Visit).Distinct());
    }

    [Fact]
    public void The_next_visit_is_known_in_a_period_with_none()
    {
        test.AddAgency("B", 100, more: agency => agency.OtherDays = "2nd Tue");
        test.Allocate();

        NextVisit? next = test.Bank.Store.Read(db => NextVisit.Of(test.Bank, db, AgencyLookup.Get(db, "B")));

        Assert.Equal(new NextVisit(new DateOnly(2027, 1, 12), null), next);
        Assert.Null(AgencyShares.Pdf(test.Bank, "B", Week));
    }

    private string? Opened(string key) => test.Bank.Store.Read(db => AgencyLinks.Open(test.Bank, db, key))?.Id;

    private Pounds? Collected() => test.Bank.Store.Read(db => AgencyShares.Find(db, "A", Week))!.Share.Collected;

    private void Answer(Func<Item, Pounds> collected, bool declined = false, int revision = 1) =>
        AgencyShares.Answer(test.Bank, test.Bank.Store.Read(db => AgencyLookup.Get(db, "A")), Week, revision, collected, declined);
}
