using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using UglyToad.PdfPig;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class StaffPaperTests
{
    [Fact]
    public void The_summary_has_the_figures_the_policy_who_was_held_back_and_every_allocation()
    {
        using TestBank test = PaperBank.ThreeAgencies();

        string summary = test.Allocate().SummaryPdf().Text();

        Assert.Contains("900 lb allocated To 3 agencies 0 lb food left over", summary);
        Assert.Contains("45% share of need met", summary);
        Assert.Contains("no-waste, from the settings", summary);
        Assert.Contains("Ash Pantry (Ash) Capacity 120 lb 440 120 27.3%", summary);
        Assert.Contains("Birch Pantry (Birch) 480 240 50% Supply ran out Cedar Pantry (Cedar) 1,080 540 50% Supply ran out Total 2,000 900 45%", summary);
        Assert.Matches("equitable.*This run", summary);
    }

    [Fact]
    public void Staff_are_told_of_missing_addresses_unprintable_names_and_their_own_changes()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.AddAgency("Dale", 100, more: agency => agency.Email = "");
        test.AddAgency("Gone", 100, more: agency => (agency.Email, agency.Active) = ("", false));
        test.AddAgency("Elm", 100, more: agency => agency.Name = "مسجد");
        test.Allocate();
        RunPapers papers = test.Revise(StaffChange.Pin("Birch", Pounds.Whole(100), "Short of volunteers"), StaffChange.LeaveOut("Ash", "Flooded"));

        string summary = papers.SummaryPdf().Text();
        Letter letter = papers.StaffLetter(Notice.Revised());

        Assert.All([summary, letter.Text], text => Assert.Contains("1 agency has no email address and must be told another way: Dale Pantry (Dale).", text));
        Assert.Contains("Ash Pantry (Ash) was left out by manager on Dec 21, 2026: Flooded", summary);
        Assert.Contains("Birch Pantry (Birch) was pinned at 100 lb by manager on Dec 21, 2026: Short of volunteers", summary);
        Assert.StartsWith("Revised: ", letter.Subject);
        Assert.Contains("\"مسجد\"", letter.Text);
        Assert.Contains("\"مسجد\"", Assert.Single(FontCheck.Warnings(test.Bank)));
    }

    [Fact]
    public void Staff_are_told_what_will_expire_unallocated_and_why_apart_from_what_keeps()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 100);
        test.AddLot("M", 130, lot => (lot.Product, lot.Expires) = ("Milk", PaperBank.Week.LastDay));
        test.AddLot("R", 500, lot => (lot.Product, lot.Expires) = ("Rice", PaperBank.Week.Next.FirstDay));
        RunPapers papers = test.Allocate();

        string summary = papers.SummaryPdf().Text();

        Assert.All(
            [summary, papers.StaffLetter(Notice.First).Text],
            text => Assert.Contains("30 lb will expire unallocated: Milk (lot M, Dec 27). Every agency that may have it is at its capacity", text));
        Assert.Contains("Food that carries over 500 lb in 1 lot: Rice.", summary);
    }

    [Fact]
    public void A_full_freezer_is_named_to_the_agency_and_to_staff()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 500, more: agency => agency.Frozen = Pounds.Whole(40));
        test.AddLot("D", 100);
        test.AddLot("F", 200, lot => (lot.Product, lot.Storage, lot.Expires) = ("Chicken", Storage.Frozen, PaperBank.Week.LastDay));
        RunPapers papers = test.Allocate();

        string summary = papers.SummaryPdf().Text();

        Assert.Contains("Your freezer space of 40 lb held your share back", papers.AgencyPdf("Ash").Text());
        Assert.Contains("160 lb will expire unallocated: Chicken (lot F, Dec 27). No agency that may have it has cold space left", summary);
        Assert.Contains("Ash Pantry (Ash) Freezer 40 lb 500 140 28%", summary);
    }

    [Fact]
    public void A_period_with_no_food_and_a_draft_each_tell_staff_what_to_do()
    {
        using var test = new TestBank();
        test.AddAgency("Ash", 100);
        RunPapers empty = test.Allocate();
        test.AddLot("L1", 50);
        RunPapers draft = test.Allocate(PaperBank.Request with { Draft = true });

        Assert.StartsWith("No food to allocate", empty.StaffLetter(Notice.First).Subject);
        Assert.Contains("No food to allocate", empty.SummaryPdf().Text());
        Assert.Contains("There is nothing to pick.", empty.PickListPdf().Text());
        Assert.StartsWith("Draft awaiting approval: 50 lb to 1 agency", draft.StaffLetter(Notice.Draft).Subject);
        Assert.Contains("open it under Runs in the console and choose Release.", draft.StaffLetter(Notice.Draft).Text);
        Assert.DoesNotContain("allocops", draft.StaffLetter(Notice.Draft).Text + empty.StaffLetter(Notice.First).Text);
        Assert.Equal("DRAFT", draft.PickListWorkbook().Sheets().Keys.First());
    }

    [Fact]
    public void The_pick_list_goes_by_lot_and_by_agency()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        RunPapers papers = test.Allocate();

        string[] pages = PrintedPdf.Pages(papers.PickListPdf().Bytes);
        Dictionary<string, string[]> sheets = papers.PickListWorkbook().Sheets();

        Assert.Contains("Ash Pantry (Ash) 120 Birch Pantry (Birch) 240 Cedar Pantry (Cedar) 540 Total 900", pages[0]);
        Assert.Contains("Rice L1 45 900", pages[0]);
        Assert.Matches(@"Birch Pantry \(Birch\) Any day .* Dry Rice L1 12 240", pages[2]);
        Assert.All([sheets["By lot"], sheets["By agency"]], rows => Assert.Equal("L1|Rice|dry|2027-03-21|Cedar|Cedar Pantry|27|540", rows[^1]));
    }

    [Fact]
    public void After_a_revision_the_pick_list_starts_with_what_to_pick_and_to_put_back()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.Allocate();
        RunPapers papers = test.Revise(StaffChange.LeaveOut("Birch", "Flooded"));

        string first = PrintedPdf.Pages(papers.PickListPdf().Bytes)[0];

        Assert.Contains("pick 240 lb more and put back 240 lb", first);
        Assert.DoesNotContain("Ash", first);
        Assert.Equal(
            ["L1|Rice|dry|2027-03-21|Birch|Birch Pantry|-12|-240", "L1|Rice|dry|2027-03-21|Cedar|Cedar Pantry|12|240"],
            papers.PickListWorkbook().Sheets()["New to pick"][1..]);
    }

    [Fact]
    public void The_programs_own_wording_needs_no_installed_font()
    {
        using TestBank test = PaperBank.ThreeAgencies();
        test.Allocate();
        RunPapers papers = test.Revise(StaffChange.LeaveOut("Birch", "Flooded"));

        Assert.All([papers.SummaryPdf(), papers.PickListPdf(), papers.AgencyPdf("Birch"), papers.AgencyPdf("Cedar")], paper =>
        {
            using var pdf = PdfDocument.Open(paper.Bytes);
            Assert.Empty(paper.Warnings);
            Assert.Equal(2, pdf.GetPages().SelectMany(page => page.Letters).DistinctBy(letter => letter.FontName).Count());
        });
    }
}
