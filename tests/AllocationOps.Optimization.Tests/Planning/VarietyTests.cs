using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class VarietyTests
{
    [Fact]
    public void A_large_share_gets_three_products_in_the_proportions_shipped()
    {
        Plan plan = Planned("no-waste", [Agency("A", 200), Agency("B", 800)], Produce(1, 500), Produce(2, 300), Produce(3, 200));

        Assert.Equal([Line(1, 100), Line(2, 60), Line(3, 40)], plan.Shares[0].Lines);
        Assert.Equal([Line(1, 400), Line(2, 240), Line(3, 160)], plan.Shares[1].Lines);
    }

    [Theory]
    [InlineData(149, null, 1)]
    [InlineData(150, null, 3)]
    [InlineData(50, 10.0, 1)]
    [InlineData(60, 10.0, 3)]
    public void Variety_starts_at_150_pounds_or_six_cases(double demand, double? casePounds, int products)
    {
        Plan plan = Planned("no-waste", [Agency("A", demand), Agency("B", 3_000 - demand)],
            Produce(1, 1_000, casePounds), Produce(2, 1_000, casePounds), Produce(3, 1_000, casePounds));

        Assert.Equal(products, plan.Shares[0].Lines.Count);
    }

    [Fact]
    public void Of_more_food_than_is_needed_the_oldest_goes_and_one_date_is_shared_among_its_products()
    {
        PlanLot[] lots = [Produce(1, 900), Produce(2, 900), Produce(3, 900), Lot(4, 900, keeps: 31) with { Category = "Produce" }];

        Assert.Equal([Line(1, 100), Line(2, 100), Line(3, 100)], Planned("no-waste", [Agency("A", 300)], lots).Shares[0].Lines);
    }

    [Fact]
    public void With_three_kinds_of_produce_large_agencies_get_all_three() => Requests.ForSeeds(24, seed =>
    {
        var random = new Random(seed);
        double?[] sizes = [null, 12, 25, 40, 50];
        PlanAgency[] agencies = [.. Enumerable.Range(0, 45).Select(i => Agency($"A{i:00}", random.Next(100, 2_500)))];
        PlanLot[] lots =
        [
            .. Enumerable.Range(1, 3).Select(id => Produce(id, 600 * random.Next(5, 15), sizes[random.Next(sizes.Length)])),
            .. Enumerable.Range(4, seed % 4).Select(id => Lot(id, 6_000, casePounds: sizes[random.Next(3)]) with { Category = $"Other {id}" }),
        ];

        Plan plan = Planner.Plan(new PlanRequest(Policy.NoWaste, agencies, lots) { MinLine = Lb(5) });

        PlanLine[][] produce = [.. plan.Shares.Select(share => share.Lines.Where(line => line.LotId <= 3).ToArray())];
        PlanLine[][] large = Array.FindAll(produce, lines => lines.Total(line => line.Pounds) >= Lb(200));
        Assert.InRange(large.Length, 20, 45);
        Assert.All(large, lines => Assert.Equal(3, lines.Length));
    });

    [Theory]
    [InlineData(null)]
    [InlineData(25.0)]
    public void Small_agencies_rotate_through_the_products(double? casePounds)
    {
        PlanAgency[] small = [.. Enumerable.Range(0, 10).Select(i => Agency($"A{i}", 50 + (25 * (i % 3))))];
        var request = new PlanRequest(Policy.NoWaste, [.. small, Agency("Large", 2_275)],
            [Produce(1, 1_200, casePounds), Produce(2, 1_000, casePounds), Produce(3, 800, casePounds)]);
        Dictionary<string, Dictionary<string, Pounds>> had = small.ToDictionary(agency => agency.Id, _ => new Dictionary<string, Pounds>());

        for (int week = 0; week < 3; week++)
        {
            Plan plan = Planner.Plan(request with
            {
                RecentProducts = had.ToDictionary(agency => agency.Key, IReadOnlyDictionary<string, Pounds> (agency) => agency.Value),
            });
            foreach (PlanShare share in plan.Shares.Take(small.Length))
            {
                had[share.AgencyId][$"Product {Assert.Single(share.Lines).LotId}"] = share.Pounds;
            }
        }

        Assert.All(had.Values, products => Assert.Equal(3, products.Count));
    }

    [Fact]
    public void A_small_share_is_two_products_if_one_would_be_most_of_what_the_agency_has_had()
    {
        var had = new Dictionary<string, Pounds> { ["Product 1"] = Lb(40), ["Product 2"] = Lb(50), ["Product 3"] = Lb(60) };
        var request = new PlanRequest(Policy.NoWaste, [Agency("A", 100), Agency("Large", 2_900)],
            [Produce(1, 1_000), Produce(2, 1_000), Produce(3, 1_000)])
        {
            RecentProducts = new Dictionary<string, IReadOnlyDictionary<string, Pounds>> { ["A"] = had },
        };

        Assert.Equal([Line(1, 50), Line(2, 50)], Planner.Plan(request).Shares[0].Lines);
    }

    [Fact]
    public void Variety_at_most_doubles_the_lines_and_costs_no_pounds_or_freshness() => Requests.ForSeeds(16, seed =>
    {
        PlanRequest request = Bank(seed);
        PlanRequest unnamed = request with { MinLine = Pounds.Zero, Lots = [.. request.Lots.Select(lot => lot with { Product = "" })] };

        (Plan varied, Plan plain) = (Planner.Plan(request), Planner.Plan(unnamed));

        static double Off(Plan plan) => plan.Shares.Average(share => Math.Abs(share.Pounds.Value - share.ExactPounds));
        double MeanDate(Plan plan) => plan.Shares.SelectMany(share => share.Lines)
            .Sum(line => line.Pounds.Value * request.Lots[(int)line.LotId].GoodUntil.DayNumber) / plan.Totals().Sum();
        double ratio = (double)varied.Shares.Sum(share => share.Lines.Count) / plain.Shares.Sum(share => share.Lines.Count);
        Assert.InRange(ratio, 1, 2);
        Assert.InRange(Off(varied), 0, Off(plain) + 2);
        Assert.InRange(varied.Totals().Sum() / plain.Totals().Sum(), 0.999, 1.001);
        Assert.InRange(MeanDate(varied) - MeanDate(plain), -0.1, 0.1);
    });

    [Fact]
    public void A_revision_leaves_alone_the_products_of_agencies_whose_total_stays() => Requests.ForSeeds(8, seed =>
    {
        PlanRequest request = Bank(seed);
        Plan first = Planner.Plan(request);
        var onlyTheFirstProduct = new Dictionary<string, Pounds> { ["Product 0"] = Lb(500) };
        PlanRequest changed = request with
        {
            Agencies = [.. request.Agencies.Skip(1)],
            RecentProducts = request.Agencies.ToDictionary(agency => agency.Id, IReadOnlyDictionary<string, Pounds> (_) => onlyTheFirstProduct),
        };

        Plan revised = Planner.Plan(changed.Revising(first));

        Assert.All(first.Shares.Skip(1).Zip(revised.Shares).Where(pair => pair.First.Pounds == pair.Second.Pounds),
            pair => Assert.Equal(pair.First.Lines, pair.Second.Lines));
    });

    private static PlanLot Produce(long id, double pounds, double? casePounds = null) =>
        Lot(id, pounds, casePounds: casePounds) with { Category = "Produce", Product = $"Product {id}" };

    /// <summary>Forty agencies, and four to ten categories of two to eight products, with food short or to spare.</summary>
    private static PlanRequest Bank(int seed)
    {
        var random = new Random(seed);
        double?[] sizes = new[] { Requests.Loose, Requests.Mixed, Requests.Mixed, Requests.ManyCaseSizes }[seed % 4];
        (int categories, int products, int largest) = (random.Next(4, 11), random.Next(2, 9), random.Next(1_000, 12_000));
        PlanAgency[] agencies = [.. Enumerable.Range(0, 40).Select(i => Agency($"A{i:00}", random.Next(60, largest)) with
        {
            Frozen = random.Next(3) == 0 ? Lb(random.Next(3) * 100) : null,
        })];
        int lots = categories * products * random.Next(1, 4);
        double meanLot = (0.4 + random.NextDouble()) * agencies.Total(agency => agency.Demand).Value / lots;
        return new PlanRequest(Policy.NoWaste, agencies, [.. Enumerable.Range(0, lots).Select(Donation)]) { MinLine = Lb(5) };

        PlanLot Donation(int id)
        {
            Storage storage = random.Next(6) == 0 ? Storage.Frozen : Storage.Dry;
            PlanLot lot = Lot(id, Math.Round(meanLot * (0.2 + (1.6 * random.NextDouble()))), storage, sizes[random.Next(sizes.Length)], random.Next(60));
            return lot with { Category = $"Category {id % categories}", Product = $"Product {id / categories % products}" };
        }
    }
}
