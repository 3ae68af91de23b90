using System.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;

namespace AllocationOps.Testing;

/// <summary>The made-up year that docs/fairness.md describes, imported into a weekly bank. It ends last Sunday.</summary>
internal static class TestYear
{
    private const int Weeks = 52;
    private const int Agencies = 60;

    public static TestBank Of(int seed)
    {
        var test = new TestBank("Schedule:Cadence=weekly");
        var random = new Random(seed);
        DateOnly start = test.Bank.Today.AddDays(-7 * Weeks);
        double Lognormal(double sigma) =>
            Math.Exp(sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()));

        double allNeed = 0;
        var agencies = new StringBuilder("id,name,demand,capacity,per,days,from,to\n");
        for (int agency = 0; agency < Agencies; agency++)
        {
            double need = Math.Round(500 * Lognormal(0.7));
            double capacity = Math.Round(need * double.Lerp(0.45, 1.3, random.NextDouble()));
            int every = agency < Agencies / 2 ? 1 : agency < Agencies * 3 / 4 ? 2 : 4;
            DateOnly firstVisit = start.AddDays((7 * random.Next(every)) + random.Next(5));
            string days = every == 1 ? $"{firstVisit.DayOfWeek}" : $"every {every} weeks from {firstVisit:O}";
            agencies.Append($"A{agency:00},Pantry {agency},{need},{capacity},week,{days},,\n");
            allNeed += need;
            if (agency < Agencies / 4)
            {
                DateOnly closes = start.AddDays(7 * random.Next(Weeks - 4));
                agencies.Append($"A{agency:00},Pantry {agency},,0,week,,{closes:O},{closes.AddDays((7 * random.Next(2, 5)) - 1):O}\n");
            }
        }

        var donations = new StringBuilder("id,date,product,pounds,expires\n");
        for (int week = 0; week < Weeks; week++)
        {
            DateOnly day = start.AddDays(7 * week);
            double pounds = allNeed / 2 * Lognormal(0.35), fresh = pounds * double.Lerp(0.25, 0.55, random.NextDouble());
            donations.Append($"F{week},{day:O},Fresh food,{fresh:0},{day.AddDays(6):O}\n");
            donations.Append($"C{week},{day:O},Canned food,{pounds - fresh:0},{day.AddDays((7 * 40) - 1):O}\n");
        }

        Import(test, ImportKind.Agencies, agencies);
        Import(test, ImportKind.Donations, donations);
        return test;
    }

    private static void Import(TestBank test, ImportKind kind, StringBuilder csv)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(csv.ToString()));
        Importer.Import(test.Bank, new ImportRequest(kind, "made-up.csv", content, "test"));
    }
}
