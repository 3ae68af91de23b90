using AllocationOps.Data;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports;

internal static class FontCheck
{
    private const string Sample = "Keiki O Ka ‘Āina, Hội Thánh, Єдність";

    /// <summary>Makes a PDF in both embedded fonts, and returns a warning for whatever could not be printed of the names now on record.</summary>
    public static IReadOnlyList<string> Warnings(Installation bank)
    {
        var report = new Report(bank.Settings.Reports.Paper, Sample, bank.Settings.FoodBank.Name, bank.UtcNow);
        report.Title(Sample, Sample);
        List<string> texts = bank.Store.Read<List<string>>(db =>
        [
            .. db.Agencies.Where(agency => agency.Active).Select(agency => agency.Name),
            .. db.Lots.Where(lot => lot.OnHand != Pounds.Zero).Select(lot => lot.Product).Distinct(),
        ]);
        report.Type.Check([.. texts, bank.Settings.FoodBank.Contact]);
        return report.ToPaper("fonts.pdf").Warnings;
    }
}
