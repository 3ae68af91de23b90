using System.Diagnostics;
using AllocationOps.Model;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Benchmarks;

/// <summary>
/// A made-up food bank in which every limit binds somewhere. Storage, programme, category and case size are drawn independently,
/// which is the hardest mix.
/// </summary>
internal sealed class PlanningBenchmark : IBenchmark
{
    public static readonly string[] Policies = ["no-waste", "efficient", "equitable", "theta=0.5", "position=0.3", "max-waste=5%", "min-equity=0.95"];
    private static readonly string[] Programs = ["TEFAP", "CSFP"];
    private static readonly string[] Categories = [.. Enumerable.Range(1, 10).Select(number => $"Category {number}")];
    private static readonly decimal?[] CaseSizes = [null, null, 6, 12, 18.5m, 24, 30, 40, 50];

    public string Name => "planning";

    public string Measures =>
        "Plans under limits, for each policy. Arguments: agencies (1000), supply over demand (0.55), \"cases\" for no loose food, "
        + "\"wishes\" to time plans with and without them.";

    public Task RunAsync(string[] args)
    {
        int agencies = args.Length > 0 ? int.Parse(args[0]) : 1_000;
        PlanRequest request = Request(agencies, args.Length > 1 ? double.Parse(args[1]) : 0.55, args.Contains("cases") ? CaseSizes[2..] : CaseSizes);
        Console.WriteLine($"{agencies:N0} agencies, {request.Lots.Count:N0} lots, 3 storages, 2 programmes, 10 categories of 12 products");
        if (args.Contains("wishes"))
        {
            PlanRequest wishing = WithWishes(request);
            for (int trial = 0; trial < 2; trial++)
            {
                Time("no wishes", () => Planner.Plan(request), Describe);
                Time("wishes", () => Planner.Plan(wishing), Describe);
            }

            return Task.CompletedTask;
        }

        Plan[] plans = [.. Policies.Select(policy => Time(policy, () => Planner.Plan(request with { Policy = Policy.Parse(policy) }), Describe))];
        Console.WriteLine($"Under no-waste, {OffTheMix(request, plans[0]):P1} of the food would have to change hands for everyone to have the common mix");

        PlanRequest revision = request with
        {
            Agencies = [.. request.Agencies.Zip(plans[0].Shares, (agency, share) => agency with { Previous = share.Lines }).Skip(1)],
        };
        Time("revision", () => Planner.Plan(revision), plan => $"{Describe(plan)}, {Changed(revision, plan):N0} changed when one left");
        Time("totals", () => Planner.Totals(request), totals => $"{totals.Sum():N0} lb");
        Time("preview", () => Planner.Preview(request), Describe);

        PlanRequest plain = request with
        {
            Agencies = [.. request.Agencies.Select(agency =>
                new PlanAgency(agency.Id, agency.Name, agency.Demand, agency.Capacity) { Programs = Programs })],
        };
        Time("no limits", () => Planner.Plan(plain), Describe);
        Time("its preview", () => Planner.Preview(plain), Describe);
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Peak memory {process.PeakWorkingSet64 / 1e6:N0} MB");
        return Task.CompletedTask;
    }

    /// <summary>Two agencies in three want more of one category and one product, and less of another category.</summary>
    private static PlanRequest WithWishes(PlanRequest request) => request with
    {
        Agencies = [.. request.Agencies.Select((agency, i) => i % 3 == 2 ? agency : agency with
        {
            More = [Categories[i % 4], $"Product {i % 5}"],
            Less = [Categories[4 + (i % 5)]],
        })],
    };

    private static T Time<T>(string name, Func<T> work, Func<T, string> describe)
    {
        (long started, TimeSpan cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        T result = work();
        (TimeSpan elapsed, TimeSpan used) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - cpu);
        Console.WriteLine($"{name,-16} {elapsed.TotalSeconds,7:0.000} s {used.TotalSeconds,7:0.000} s CPU  {describe(result)}");
        return result;
    }

    private static string Describe(Plan plan) =>
        $"ships {plan.Shares.Sum(share => share.Pounds.Value):N0} of {plan.Shares.Sum(share => share.ExactPounds):N0} lb exact, "
        + $"equity {plan.Metrics.Equity:0.000}, {plan.Shares.Average(share => share.Lines.Count):0.0} lines an agency, "
        + $"at most {plan.Shares.Max(share => Math.Abs(share.Pounds.Value - share.ExactPounds)):0} lb off";

    private static string Describe(Preview preview) => $"{preview.Points.Count} points, limits bind: {preview.LimitsBind}";

    private static int Changed(PlanRequest revision, Plan plan) =>
        plan.Shares.Zip(revision.Agencies).Count(pair => !pair.First.Lines.SequenceEqual(pair.Second.Previous));

    private static double OffTheMix(PlanRequest request, Plan plan)
    {
        Dictionary<long, string> categories = request.Lots.ToDictionary(lot => lot.Id, lot => lot.Category);
        double[][] table = [.. plan.Shares.Select(share =>
            Categories.Select(category => share.Lines.Where(line => categories[line.LotId] == category).Sum(line => line.Pounds.Value)).ToArray())];
        double total = table.Sum(row => row.Sum());
        double[] mix = [.. Categories.Select((_, category) => table.Sum(row => row[category]) / total)];
        return table.Sum(row => row.Zip(mix, (pounds, share) => Math.Max(0, (share * row.Sum()) - pounds)).Sum()) / total;
    }

    public static PlanRequest Request(int count) => Request(count, 0.55, CaseSizes);

    private static PlanRequest Request(int count, double supplyShare, decimal?[] caseSizes)
    {
        var random = new Random(1);
        PlanAgency[] agencies = [.. Enumerable.Range(0, count).Select(i =>
        {
            double demand = Math.Round(300 * Math.Pow(60, random.NextDouble()));
            return new PlanAgency($"A{i:00000}", $"Agency {i}", Pounds.Of(demand), Part(demand, 0.3, 1.2))
            {
                Refrigerated = random.Next(5) == 0 ? Pounds.Zero : Part(demand, 0.02, 0.45),
                Frozen = random.Next(3) == 0 ? Pounds.Zero : Part(demand, 0.02, 0.45),
                Programs = [.. Programs.Where(_ => random.Next(3) == 0)],
                Excludes = [.. Categories.Where(_ => random.Next(10) == 0)],
            };
        })];
        double meanLot = supplyShare * agencies.Total(agency => agency.Demand).Value / (5 * count);
        PlanLot[] lots = [.. Enumerable.Range(1, 5 * count).Select(id =>
        {
            Pounds? size = caseSizes[random.Next(caseSizes.Length)] is decimal pounds ? Pounds.Of(pounds) : null;
            Pounds weight = Part(meanLot, 0.1, 1.9);
            weight = size is Pounds one ? one * Math.Max(1, weight.Hundredths / one.Hundredths) : weight;
            return new PlanLot(id, weight, new DateOnly(2026, 1, 1).AddDays(random.Next(180)))
            {
                Storage = (Storage)random.Next(3),
                Program = random.Next(2) == 0 ? Programs[random.Next(2)] : "",
                Category = Categories[random.Next(Categories.Length)],
                Product = $"Product {id % 12}",
                CasePounds = size,
            };
        })];
        return new PlanRequest(Policy.NoWaste, agencies, lots) { MinLine = Pounds.Whole(5) };

        Pounds Part(double whole, double least, double most) => Pounds.Of(Math.Round(whole * double.Lerp(least, most, random.NextDouble())));
    }
}
