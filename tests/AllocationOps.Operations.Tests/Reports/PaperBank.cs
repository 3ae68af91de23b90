using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Reports;

internal static class PaperBank
{
    public static readonly Period Week = Period.Parse("2026-W52");

    public static readonly RunRequest Request = new(Week, "manager") { Mail = false };

    /// <summary>900 lb for a need of 2,000. Ash is held to its capacity of 120 lb, and the others have half of their need: 240 and 540 lb.</summary>
    public static TestBank ThreeAgencies(params string[] settings)
    {
        var test = new TestBank(settings);
        test.AddAgency("Ash", 440, capacity: 120);
        test.AddAgency("Birch", 480);
        test.AddAgency("Cedar", 1080);
        test.AddLot("L1", 900, lot => (lot.Product, lot.CasePounds) = ("Rice", Pounds.Whole(20)));
        return test;
    }

    public static RunPapers Allocate(this TestBank test, RunRequest? request = null) =>
        test.Papers(PeriodRunner.Run(test.Bank, request ?? Request).Run.Revision, period: request?.Period);

    public static RunPapers Papers(this TestBank test, int revision = 1, string? agencyId = null, Period? period = null) =>
        test.Bank.Store.Read(db => RunPapers.Load(test.Bank, db, RunLookup.Find(db, period ?? Week, revision), agencyId));

    public static RunPapers Revise(this TestBank test, params StaffChange[] changes) =>
        test.Allocate(Request with { Kind = RunKind.Revision, Changes = changes });

    public static RunPapers TopUp(this TestBank test) => test.Allocate(Request with { Kind = RunKind.TopUp });

    public static Dictionary<string, string[]> Sheets(this Paper paper)
    {
        using var workbook = new XLWorkbook(new MemoryStream(paper.Bytes));
        return workbook.Worksheets.ToDictionary(
            sheet => sheet.Name,
            sheet => sheet.RowsUsed().Select(row => string.Join('|', row.Cells().Select(cell => cell.GetFormattedString()))).ToArray());
    }
}
