using AllocationOps.Data.Configuration;
using AllocationOps.Model.Periods;
using AllocationOps.Spreadsheets;

namespace AllocationOps.Operations.Demo;

/// <summary>34 counties of North Carolina, month by month for a year, ending on the month that the paper studies.</summary>
internal static class CountySample
{
    public static Task LoadAsync(DataFolder folder, CancellationToken cancellation)
    {
        var demo = new DemoBank(folder, "Sample Regional Food Bank", Cadence.Monthly);
        Period last = Period.Parse("2020-11");
        Period first = Period.Holding(last.FirstDay.AddMonths(-11), Cadence.Monthly);
        demo.GoTo(first.FirstDay);
        demo.Import(ImportKind.Agencies, Resources.Text("Samples.nc34.agencies.csv"));
        demo.Import(ImportKind.Donations, Resources.Text("Samples.nc34.earlier-donations.csv"));
        demo.Import(ImportKind.Donations, Resources.Text("Samples.nc34.donations.csv"));
        for (Period month = first; month != last.Next; month = month.Next)
        {
            cancellation.ThrowIfCancellationRequested();
            demo.GoTo(month.FirstDay);
            demo.Allocate(month, mail: month == last);
        }

        return demo.WriteMailAsync(cancellation);
    }
}
