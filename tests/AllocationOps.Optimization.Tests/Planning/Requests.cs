using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Small seeded requests with every kind of limit, and with ties among demands, ratios and dates.</summary>
internal static class Requests
{
    public static readonly string[] Policies =
    [
        "no-waste", "efficient", "equitable", "theta=0.4", "theta=1", "position=0.2", "max-waste=5%", "min-equity=0.95",
    ];

    public static readonly double?[] Loose = [null];
    public static readonly double?[] OneCaseSize = [10];
    public static readonly double?[] Mixed = [null, 7, 12.5, 20, 40];
    public static readonly double?[] ManyCaseSizes = [7, 12.5, 20, 40];

    private static readonly string[] Categories = ["Produce", "Meat", "Grains", "Dairy"];
    private static readonly string[] Programs = ["TEFAP", "CSFP"];

    public static PlanRequest Random(int seed, double?[] cases, string policy = null)
    {
        var random = new Random(seed);
        bool round = random.Next(2) == 0;
        PlanAgency[] agencies = [.. Enumerable.Range(0, random.Next(1, 10)).Select(i =>
        {
            double demand = Amount(50, 600);
            return Agency($"A{i}", demand, random.Next(3) == 0 ? null : Amount(20, 1.2 * demand)) with
            {
                Refrigerated = Cold(),
                Frozen = Cold(),
                Programs = [.. Programs.Where(_ => random.Next(2) == 0)],
                Excludes = [.. Categories.Where(_ => random.Next(7) == 0)],
            };
        })];
        PlanLot[] lots = [.. Enumerable.Range(1, random.Next(1, 14)).Select(id =>
            Lot(id, Amount(10, 400), (Storage)random.Next(3), cases[random.Next(cases.Length)], random.Next(6)) with
            {
                Program = random.Next(4) == 0 ? Programs[random.Next(2)] : "",
                Category = Categories[random.Next(4)],
            })];
        return new PlanRequest(Policy.Parse(policy ?? Policies[seed % Policies.Length]), agencies, lots);

        double Amount(double least, double most) => round ? 50 * Math.Ceiling(double.Lerp(least, most, random.NextDouble()) / 50)
            : Math.Round(double.Lerp(least, most, random.NextDouble()), random.Next(2));

        Pounds? Cold() => random.Next(4) switch { 0 => Pounds.Zero, 1 => null, _ => Lb(Amount(5, 150)) };
    }

    /// <summary>The request with some of an earlier plan kept, one agency pinned to what it had, and perhaps new lots.</summary>
    public static PlanRequest WithKeptFoodAndAPin(int seed, double?[] cases, string policy = null)
    {
        var random = new Random(seed);
        PlanRequest request = Random(seed, cases, policy);
        Plan earlier = Planner.Plan(request with { Policy = Policy.NoWaste, Lots = [.. request.Lots.Where(_ => random.Next(3) > 0)] });
        int pinned = random.Next(2 * request.Agencies.Count);
        return request with
        {
            Agencies = [.. request.Agencies.Zip(earlier.Shares).Select((pair, i) => pair.First with
            {
                Kept = [.. pair.Second.Lines.Where(_ => random.Next(2) == 0)],
                Previous = pair.Second.Lines,
                Pinned = i == pinned ? pair.Second.Pounds : null,
            })],
        };
    }

    /// <summary>Up to four visits an agency in the days around a new year, lots that arrive and expire among them, and tight cold space.</summary>
    public static PlanRequest WithCalendars(int seed, double?[] cases, string policy = null)
    {
        var random = new Random(~seed);
        PlanRequest request = Random(seed, cases, policy);
        return request with
        {
            Agencies = [.. request.Agencies.Select(agency => random.Next(6) == 0 ? agency : agency with
            {
                Visits = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Day(random.Next(-2, 5))).Distinct().Order()],
                RefrigeratedAtVisit = AtVisit(),
                FrozenAtVisit = AtVisit(),
            })],
            Lots = [.. request.Lots.Select(lot => random.Next(3) > 0 ? lot : lot with { Arrives = lot.GoodUntil.AddDays(-random.Next(4)) })],
        };

        Pounds? AtVisit() => random.Next(4) == 0 ? null : Lb(10 * random.Next(1, 9));
    }

    /// <summary>The same some days into the period, with more lots: a top-up, or a revision that keeps only the visits that have passed.</summary>
    public static PlanRequest UnderWay(int seed, double?[] cases, string policy = null)
    {
        var random = new Random(seed);
        PlanRequest request = WithCalendars(seed, cases, policy);
        Plan earlier = Planner.Plan(request with { Policy = Policy.NoWaste, Lots = [.. request.Lots.Where(_ => random.Next(3) > 0)] });
        (DateOnly today, bool isTopUp) = (Day(random.Next(-1, 3)), random.Next(2) == 0);
        return request with
        {
            Agencies = [.. request.Agencies.Zip(earlier.Shares, (agency, share) => agency with
            {
                Visits = agency.Visits?.Where(visit => visit >= today).ToArray(),
                Kept = [.. share.Lines.Where(line => isTopUp || line.Visit < today)],
                Previous = share.Lines,
            })],
        };
    }

    public static PlanRequest Revising(this PlanRequest request, Plan plan) => request with
    {
        Agencies = [.. request.Agencies.Select(agency =>
            agency with { Previous = plan.Shares.FirstOrDefault(share => share.AgencyId == agency.Id)?.Lines ?? [] })],
    };

    /// <summary>Runs a check on each seed, and names the seed that fails.</summary>
    public static void ForSeeds(int count, Action<int> check)
    {
        // PLANNING_SEEDS=20 tries twenty times as many.
        int times = int.TryParse(Environment.GetEnvironmentVariable("PLANNING_SEEDS"), out int value) ? value : 1;
        (int Seed, Exception Error)[] failures =
            [.. Enumerable.Range(0, count * times).Select(seed => (seed, Error: Record.Exception(() => check(seed))))
                .Where(run => run.Error is not null)];
        Assert.True(failures.Length == 0,
            $"{failures.Length} seeds fail: {string.Join(", ", failures.Take(8).Select(run => run.Seed))}. {failures.FirstOrDefault().Error}");
    }
}
