using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class AgencyPaperTests
{
    [Fact]
    public void The_pdf_says_on_one_page_what_to_collect_how_much_of_the_need_that_is_and_why()
    {
        using TestBank test = PaperBank.ThreeAgencies("FoodBank:Name=River Food Bank", "FoodBank:Contact=help@example.org");
        RunPapers papers = test.Allocate();

        string page = Assert.Single(PrintedPdf.Pages(papers.AgencyPdf("Ash").Bytes));

        Assert.Contains("Ash Pantry Your food for the week of December 21, 2026", page);
        Assert.Contains("120 lb to collect", page);
        Assert.Contains("27.3% of your need is met Across the network: 45%", page); // 120 / 440 and 900 / 2,000
        Assert.Contains("100 meals", page); // 120 / 1.2
        Assert.Contains("Your capacity of 120 lb held your share back", page);
        Assert.Contains("Rice L1 6 120", page);
        Assert.All(["River Food Bank", "Signature", "Year to date", "help@example.org"], words => Assert.Contains(words, page));
        Assert.Contains("The supply of donated food held your share back", papers.AgencyPdf("Birch").Text());
    }

    [Fact]
    public void Products_are_listed_by_storage_and_food_that_expires_in_the_period_shows_its_date()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 1000);
        test.AddLot("F", 80, lot => (lot.Product, lot.Storage, lot.CasePounds) = ("Chicken", Storage.Frozen, Pounds.Whole(40)));
        test.AddLot("M", 30, lot => (lot.Product, lot.Storage, lot.Expires) = ("Milk", Storage.Refrigerated, new DateOnly(2026, 12, 24)));
        test.AddLot("K", 20, lot => (lot.Product, lot.Storage, lot.Date) = ("Kale", Storage.Refrigerated, new DateOnly(2026, 12, 18)));
        test.AddLot("B", 10, lot => lot.Product = "Beans");
        RunPapers papers = test.Allocate();

        Assert.Contains(
            "Dry · 10 lb Beans B 10 Refrigerated · 50 lb Kale K about Dec 25, 2026 20 Milk M Dec 24, 2026 30 Frozen · 80 lb Chicken F 2 80 Total 2 140",
            papers.AgencyPdf("Ash").Text());
        Assert.Contains("- Milk, use by Dec 24, 2026: 30 lb", papers.AgencyLetter("Ash", Notice.First, null).Text);
    }

    [Fact]
    public void The_year_to_date_shows_planned_and_collected_and_later_runs_change_nothing()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.AddLot("Earlier", 900, lot => lot.Date = PaperBank.Week.Previous.FirstDay);
        test.Allocate(PaperBank.Request with { Period = PaperBank.Week.Previous });
        Receipts.Record(test.Bank, [new ReceiptEntry(PaperBank.Week.Previous, "Ash", Pounds.Whole(100))], "manager");
        string first = test.Allocate().AgencyPdf("Ash").Text();

        test.Time.Advance(TimeSpan.FromDays(7));
        test.AddLot("Later", 500);
        test.Allocate(PaperBank.Request with { Period = PaperBank.Week.Next });

        Assert.Contains("this week included: 240 lb, about 200 meals. Receipts show 100 lb collected.", first);
        Assert.Contains("Dec 14 Dec 21 120 120", first);
        Assert.Equal(first, test.Papers().AgencyPdf("Ash").Text());
        Assert.Equal(first, test.Papers(agencyId: "Ash").AgencyPdf("Ash").Text());
    }

    [Fact]
    public void Nothing_of_another_agency_shows_even_in_a_network_of_two()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 400);
        test.AddAgency("Birch", 7777, capacity: 3333);
        test.AddLot("L1", 9999);
        test.Allocate();
        RunPapers papers = test.Revise(StaffChange.Pin("Ash", Pounds.Whole(200), "Birch Pantry needs it more"));

        Letter letter = papers.AgencyLetter("Ash", Notice.Revised(Pounds.Whole(400)), null);
        string all = string.Join(' ', papers.AgencyPdf("Ash").Text(), letter.Subject, letter.Text, letter.Html);

        Assert.Contains("staff set this amount", all);
        Assert.All(
            ["birch", "7,777", "3,333", "9,999", "3,533", "8,177", "43.2%", "network"],
            secret => Assert.DoesNotContain(secret, all, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void Every_paper_of_a_draft_superseded_or_cancelled_run_says_so_and_has_no_lines_to_sign()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        static void Says(RunPapers papers, string stamp, string words) => Assert.All(
            [papers.AgencyPdf("Ash"), papers.SummaryPdf(), papers.PickListPdf()],
            paper =>
            {
                Assert.All(PrintedPdf.Pages(paper.Bytes), page => Assert.Contains(stamp, page));
                Assert.Contains(words, paper.Text());
                Assert.DoesNotContain("Signature", paper.Text());
            });

        Says(test.Allocate(PaperBank.Request with { Draft = true }), "DRAFT", "Draft, awaiting approval");
        RunLifecycle.Release(test.Bank, PaperBank.Week, "manager", mail: false);
        Assert.DoesNotContain("DRAFT", test.Papers().AgencyPdf("Ash").Text());
        test.Revise(StaffChange.LeaveOut("Birch", "Flooded"));
        Says(test.Papers(revision: 1), "SUPERSEDED", "out of date");
        RunLifecycle.Cancel(test.Bank, PaperBank.Week, "manager", force: false, mail: false);
        Says(test.Papers(revision: 2), "CANCELLED", "This allocation was cancelled");

        Letter letter = test.Papers(revision: 2).AgencyLetter("Ash", Notice.Cancelled, null);
        Assert.StartsWith("Cancelled: ", letter.Subject);
        Assert.DoesNotContain("Rice", letter.Text);
    }

    [Fact]
    public void An_agency_is_not_asked_to_collect_what_it_has()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 200);
        test.AddAgency("Birch", 400);
        test.AddLot("L1", 300);
        test.Allocate();
        test.Collect("Ash", 50, declined: true);
        test.Collect("Birch", 20);
        RunPapers papers = test.TopUp();

        string ash = papers.AgencyLetter("Ash", Notice.First, null).Text;
        Assert.Contains("You have collected all 50 lb", ash);
        Assert.DoesNotContain("bring", ash);
        Assert.DoesNotContain("to collect", papers.AgencyPdf("Ash").Text());
        Assert.Contains("already collected 20 lb", papers.AgencyLetter("Birch", Notice.First, null).Text);
    }

    [Fact]
    public void A_revision_says_what_changed_from_what_the_agency_was_told()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.Allocate();
        RunPapers papers = test.Revise(StaffChange.Pin("Birch", Pounds.Whole(100), "Short of volunteers"), StaffChange.LeaveOut("Ash", "Flooded"));

        Letter less = papers.AgencyLetter("Birch", Notice.Revised(Pounds.Whole(240)), null);
        Assert.Equal("Revised: 100 lb of food for the week of December 21, 2026 (Birch Pantry)", less.Subject);
        Assert.Contains("now 100 lb, down from 240 lb", less.Text);
        Assert.Contains("Rice L1 5 100 -140", papers.AgencyPdf("Birch").Text());
        Assert.Contains("The 120 lb that we told you of before is no longer yours", papers.AgencyLetter("Ash", Notice.Revised(Pounds.Whole(120)), null).Text);

        // An agency that never got the first mail, or was told something else, is shown no changes to a list it has not seen.
        Assert.DoesNotContain("140", papers.AgencyPdf("Birch", Notice.First).Text());
        Assert.DoesNotContain("140", papers.AgencyPdf("Birch", Notice.Revised(Pounds.Whole(60))).Text());
    }

    [Fact]
    public void A_top_up_marks_what_is_new()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.Allocate();
        test.AddLot("L2", 390, lot => lot.Product = "Apples");
        RunPapers papers = test.TopUp();

        Letter letter = papers.AgencyLetter("Birch", Notice.Revised(Pounds.Whole(240)), null);

        Assert.Contains("we have topped up your allocation. Your total is now 360 lb, up from 240 lb.", letter.Text);
        Assert.Contains("- Apples: 120 lb, new\n- Rice: 12 cases (240 lb)\n", letter.Text);
        Assert.Contains("Apples L2 120 +120 Rice L1 12 240 Total", papers.AgencyPdf("Birch").Text());
        Assert.DoesNotContain("Topped up", papers.AgencyPdf("Ash").Text());
    }

    [Fact]
    public void An_agency_that_gets_nothing_is_told_why()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.AddAgency("Shut", 300, capacity: 0);
        RunPapers papers = test.Allocate();

        Letter letter = papers.AgencyLetter("Shut", Notice.First, null);

        Assert.StartsWith("No food for the week of December 21, 2026", letter.Subject);
        Assert.All([letter.Text, letter.Html, papers.AgencyPdf("Shut").Text()], text => Assert.Contains("show you as closed", text));
    }

    [Fact]
    public void Names_stay_text_in_a_letter()
    {
        using var test = new TestBank("FoodBank:Name=<i>Bank</i>");
        test.AddAgency("Ash", 100, more: agency => agency.Name = "<script>x</script>\r\nBcc: other@example.org");
        test.AddLot("L1", 50, lot => lot.Product = "<b>Rice</b> & beans");

        Letter letter = test.Allocate().AgencyLetter("Ash", Notice.First, "https://example.org/a?x=\"1\"&y=2");

        Assert.DoesNotMatch("[\r\n]", letter.Subject);
        Assert.DoesNotMatch("<(script|b|i)>", letter.Html);
        Assert.Contains("&lt;b&gt;Rice&lt;/b&gt; &amp; beans", letter.Html);
        Assert.Contains("href=\"https://example.org/a?x=&quot;1&quot;&amp;y=2\"", letter.Html);
        Assert.Contains("<b>Rice</b> & beans", letter.Text);
    }

    [Fact]
    public void Each_reason_has_a_sentence_of_its_own()
    {
        static Allocation Share(ShareReason reason) => new()
        {
            RunId = 1,
            AgencyId = "Ash",
            Name = "Ash",
            Demand = Pounds.Whole(10),
            Capacity = Pounds.Whole(10),
            CapacityStated = true,
            Reason = reason,
            TakesPart = true,
            ExactPounds = 5,
            Pounds = Pounds.Whole(5),
            Owed = Pounds.Zero,
        };

        Assert.Distinct(Enum.GetValues<ShareReason>().Select(reason => Reasons.ForAgency(Share(reason), Formatter.InPounds)));
        Assert.Distinct(Enum.GetValues<ShareReason>().Select(Reasons.ForStaff));
        Assert.Distinct(Enum.GetValues<LeftoverReason>().Select(reason => Reasons.ForLeftover(reason, Formatter.InPounds)));
    }
}
