using AllocationOps.Operations.Reports;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class MetricStaffPaperTests
{
    [Fact]
    public void A_metric_food_banks_staff_read_kilograms_and_no_pounds()
    {
        using TestBank test = PaperBank.ThreeAgencies("FoodBank:Unit=kg");
        RunPapers first = test.Allocate();
        test.AddLot("L2", 2000);
        RunPapers topUp = test.TopUp();

        string summary = first.SummaryPdf().Text();
        Assert.Contains("408.23 kg allocated", summary);
        Assert.Contains("Ash Pantry (Ash) Capacity 54.43 kg 199.58 45.36 22.7%", summary);
        Assert.Contains("500 kg more capacity at Ash Pantry", summary);
        Assert.Contains("Kilograms Pulled Dry Rice L1 45 408.23", first.PickListPdf().Text());
        Assert.StartsWith("Allocated: 408.23 kg to 3 agencies", first.StaffLetter(Notice.First).Subject);
        Assert.All(
            [summary, topUp.SummaryPdf().Text(), topUp.PickListPdf().Text(), topUp.StaffLetter(Notice.First).Text],
            text => Assert.DoesNotMatch(@"(?i)\blb\b|pound", text));

        using var workbook = new XLWorkbook(new MemoryStream(first.PickListWorkbook().Bytes));
        IXLColumn weights = workbook.Worksheet("By agency").Column(8);
        Assert.Equal(("Kilograms", 45.36), (weights.Cell(1).GetText(), weights.Cell(2).GetDouble()));
    }

    [Fact]
    public void The_approval_mail_links_to_the_draft_in_the_console()
    {
        using TestBank test = PaperBank.ThreeAgencies("Web:PublicUrl=https://food.example.org");

        Letter letter = test.Allocate(PaperBank.Request with { Draft = true }).StaffLetter(Notice.Draft);

        Assert.Contains("choose Release. (https://food.example.org/runs/2026-W52)", letter.Text);
    }
}
