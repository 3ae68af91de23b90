using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Solvers;
using Google.OrTools.LinearSolver;
using static AllocationOps.Optimization.Tests.Planning.Given;
using static AllocationOps.Optimization.Tests.Planning.Requests;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class WishTests
{
    private static readonly PlanLot Milk = Lot(1, 200) with { Category = "Dairy", Product = "Milk" };
    private static readonly PlanLot Squash = Lot(2, 200) with { Category = "Produce", Product = "Squash" };

    [Fact]
    public void Opposite_wishes_trade_all_and_an_agency_with_none_gives_a_tenth()
    {
        PlanAgency pantry = Agency("A", 500) with { More = ["milk"], Less = ["Produce"] };

        Plan opposite = Planned("no-waste", [pantry, Agency("B", 500) with { More = ["Produce"], Less = ["Dairy"] }], Milk, Squash);
        Plan silent = Planned("no-waste", [pantry, Agency("B", 500)], Milk, Squash);

        Assert.Equal([Line(1, 200)], opposite.Shares[0].Lines);
        Assert.Equal([Line(1, 110), Line(2, 90)], silent.Shares[0].Lines);
    }

    [Fact]
    public void A_products_mark_wins_inside_its_category_and_asking_for_everything_gains_nothing()
    {
        PlanLot[] lots = [Squash with { Pounds = Lb(400) }, Lot(3, 400) with { Category = "Produce", Product = "Apples" }];
        Plan With(PlanAgency pantry) => Planned("no-waste", [pantry, Agency("B", 500)], lots);

        Assert.Equal([Line(2, 180), Line(3, 220)], With(Agency("A", 500) with { More = ["Produce"], Less = ["Squash"] }).Shares[0].Lines);
        Assert.Equal([Line(2, 200), Line(3, 200)], With(Agency("A", 500) with { More = ["Squash", "Apples"] }).Shares[0].Lines);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(10.0)]
    public void Agencies_with_the_same_wish_share_what_is_scarce_in_proportion(double? casePounds)
    {
        PlanAgency[] agencies = [.. Enumerable.Range(0, 30).Select(i =>
            Agency($"A{i:00}", 2000 * (1 + (i % 3))) with { More = i < 20 ? ["Dairy"] : [], Less = i >= 27 ? ["Dairy"] : [] })];
        PlanLot[] lots = [.. new[] { Milk, Squash }.Select(lot => lot with { Pounds = Lb(30_000), CasePounds = casePounds is double size ? Lb(size) : null })];

        Plan plan = Planned("no-waste", agencies, lots);

        double[] gains = [.. plan.Shares.Take(20).Select(share => (2 * share.Lines[0].Pounds.Value / share.Pounds.Value) - 1)];
        Assert.All(gains, gain => Assert.InRange(gain, 0.16, 0.22));
    }

    [Fact]
    public void Totals_stock_and_bounds_hold_and_nobody_is_worse_off() => ForSeeds(90, seed =>
    {
        PlanRequest plain = (seed % 3) switch { 0 => Requests.Random(seed, Mixed), 1 => WithCalendars(seed, Mixed), _ => Bank(seed, 8, Mixed, dated: true) };
        plain = plain with { MinLine = Lb(5) };
        PlanRequest request = Wishing(plain, seed, products: seed % 2 == 0);
        Dictionary<long, PlanLot> lots = request.Lots.ToDictionary(lot => lot.Id);
        (Plan fair, Plan plan) = (Planner.Plan(plain), Planner.Plan(request));

        Assert.Equal(fair.Shares.Select(share => (share.Pounds, share.Owed, share.Reason)), plan.Shares.Select(share => (share.Pounds, share.Owed, share.Reason)));
        Assert.Equal(ByLot(fair), ByLot(plan));
        foreach ((PlanAgency agency, PlanShare before, PlanShare after) in request.Agencies.Zip(fair.Shares, plan.Shares))
        {
            bool IsSmall(PlanLine line) => line.Pounds < request.MinLine;
            Assert.True(Count(agency, after, lots) >= Count(agency, before, lots) - 1e-6);
            Assert.Empty(after.Lines.Where(IsSmall).Select(line => line.LotId).Except(before.Lines.Where(IsSmall).Select(line => line.LotId)));
            AssertWithinBounds(agency, before, after, lots);
        }
    });

    [Fact]
    public void Every_limit_holds_under_way_and_in_kilograms() => ForSeeds(60, seed =>
    {
        PlanRequest plain = UnderWay(seed, Mixed) with { Unit = seed % 2 == 0 ? WeightUnit.Kg : WeightUnit.Lb };

        Assert.Equal(Planner.Plan(plain).Totals(), Planner.Plan(Wishing(plain, seed)).Totals(), (fair, wished) => Math.Abs(fair - wished) < 0.1);
    });

    [Fact]
    public void A_revision_with_nothing_new_changes_nobody() => ForSeeds(20, seed =>
    {
        PlanRequest request = Wishing(Bank(seed, 10, Mixed, dated: seed % 2 == 0), seed, products: true);
        Plan plan = Planner.Plan(request);

        Assert.Equal(plan.Shares.Select(share => share.Lines), Planner.Plan(request.Revising(plan)).Shares.Select(share => share.Lines));
    });

    [Fact]
    public void Revisions_do_not_add_up_to_more_than_the_bounds()
    {
        PlanAgency[] agencies = [Agency("A", 5000) with { More = ["Dairy"] }, Agency("B", 5000)];
        Plan plan = Planned("no-waste", agencies, Milk, Squash);
        for (int added = 20; added <= 100; added += 20)
        {
            PlanLot[] lots = [Milk with { Pounds = Lb(200 + added) }, Squash with { Pounds = Lb(200 + added) }];
            plan = Planner.Plan(new PlanRequest(Policy.NoWaste, agencies, lots).Revising(plan));
        }

        Assert.Equal([Line(1, 135), Line(2, 165)], plan.Shares[1].Lines);
    }

    [Theory]
    [InlineData("loose", 1)]
    [InlineData("one size", 1)]
    [InlineData("mixed", 1)]
    [InlineData("mixed", 0.25)]
    [InlineData("cases", 1)]
    public void The_plan_wins_four_fifths_of_what_an_lp_can(string cases, double scale)
    {
        List<double> parts = [];
        ForSeeds(3, seed =>
        {
            PlanRequest plain = Bank(seed, 45, cases switch { "loose" => Loose, "one size" => OneCaseSize, "mixed" => Mixed, _ => ManyCaseSizes }, scale: scale);
            PlanRequest request = Wishing(plain, seed);
            Dictionary<long, PlanLot> lots = request.Lots.ToDictionary(lot => lot.Id);
            double Sum(Plan plan) => request.Agencies.Zip(plan.Shares, (agency, share) => Count(agency, share, lots)).Sum();
            (Plan fair, Plan plan) = (Planner.Plan(plain), Planner.Plan(request));
            parts.Add((Sum(plan) - Sum(fair)) / (BestCount(request, fair, lots) - Sum(fair)));
        });

        Assert.All(parts, part => Assert.InRange(part, 0.8, 1.0001));
    }

    /// <summary>Agencies that need 1,000 to 6,000 lb, with every kind of limit, and food for half of that in eight categories.</summary>
    private static PlanRequest Bank(int seed, int count, double?[] cases, bool dated = false, double scale = 1)
    {
        var random = new Random(seed);
        PlanAgency[] agencies = [.. Enumerable.Range(0, count).Select(i =>
        {
            double demand = scale * random.Next(1000, 6000);
            Pounds? Cold() => random.Next(6) switch { 0 => Pounds.Zero, 1 or 2 => null, _ => Lb(Math.Round(demand * random.Next(5, 25) / 100)) };
            return Agency($"A{i:00}", demand) with
            {
                Refrigerated = Cold(),
                Frozen = Cold(),
                Programs = random.Next(2) == 0 ? ["TEFAP"] : [],
                Excludes = random.Next(8) == 0 ? [$"Category {random.Next(8)}"] : [],
                Visits = dated ? [Day(random.Next(2)), Day(random.Next(2, 5))] : null,
                RefrigeratedAtVisit = dated ? Lb(random.Next(50, 200)) : null,
            };
        })];
        double meanLot = agencies.Sum(agency => agency.Demand.Value) / 2 / 32;
        PlanLot[] lots = [.. Enumerable.Range(0, 32).Select(id =>
            Lot(id, Math.Round(meanLot * (0.2 + (1.6 * random.NextDouble()))), id % 8 < 3 ? (Storage)(id % 8) : Storage.Dry, cases[random.Next(cases.Length)], random.Next(20)) with
            {
                Category = $"Category {id % 8}",
                Product = $"Product {id % 24}",
                Program = random.Next(6) == 0 ? "TEFAP" : "",
            })];
        return new PlanRequest(Policy.NoWaste, agencies, lots) { MinLine = Lb(5) };
    }

    /// <summary>Two agencies in three mark up to two foods as more and two as less.</summary>
    private static PlanRequest Wishing(PlanRequest request, int seed, bool products = false)
    {
        var random = new Random(seed + 1);
        string[] names = [.. request.Lots.SelectMany(lot => new[] { lot.Category, products ? lot.Product : "" }).Where(name => name != "").Distinct()];
        return request with
        {
            Agencies = [.. request.Agencies.Select((agency, i) =>
            {
                random.Shuffle(names);
                return i % 3 == 2 ? agency : agency with { More = [.. names.Take(random.Next(1, 3))], Less = [.. names.Skip(2).Take(random.Next(3))] };
            })],
        };
    }

    private static int? Mark(PlanAgency agency, string name) => agency.More.Contains(name) ? 2 : agency.Less.Contains(name) ? 0 : null;

    private static int Value(PlanAgency agency, PlanLot lot) => Mark(agency, lot.Product) ?? Mark(agency, lot.Category) ?? 1;

    private static double Count(PlanAgency agency, PlanShare share, Dictionary<long, PlanLot> lots) =>
        share.Lines.Sum(line => line.Pounds.Value * Value(agency, lots[line.LotId]));

    private static (double Least, double Most) Bounds(PlanAgency agency, string category) =>
        Mark(agency, category) switch { 2 => (1, 2), 0 => (0, 1), _ => agency.HasWishes ? (0.5, 2) : (0.9, 1.1) };

    private static double Of(PlanShare share, string category, Dictionary<long, PlanLot> lots) =>
        share.Lines.Where(line => lots[line.LotId].Category == category).Sum(line => line.Pounds.Value);

    private static (long, Pounds)[] ByLot(Plan plan) =>
        [.. plan.Shares.SelectMany(share => share.Lines).GroupBy(line => line.LotId, (lot, lines) => (lot, lines.Total(line => line.Pounds))).OrderBy(row => row.lot)];

    private static void AssertWithinBounds(PlanAgency agency, PlanShare before, PlanShare after, Dictionary<long, PlanLot> lots)
    {
        foreach (string category in lots.Values.Select(lot => lot.Category).Distinct())
        {
            ((double least, double most), double fair) = (Bounds(agency, category), Of(before, category, lots));
            Assert.InRange(Of(after, category, lots), (least * fair) - 1e-6, (most * fair) + 1e-6);
        }
    }

    /// <summary>The highest sum of counts for the same food, totals, limits and bounds, with no regard to cases or the smallest line.</summary>
    private static double BestCount(PlanRequest request, Plan fair, Dictionary<long, PlanLot> lots)
    {
        using Solver solver = Glop.Create();
        Dictionary<long, Constraint> shipped = ByLot(fair).ToDictionary(lot => lot.Item1, lot => solver.AddRow(0, lot.Item2.Value));
        foreach ((PlanAgency agency, PlanShare share) in request.Agencies.Zip(fair.Shares))
        {
            (PlanLot Lot, Variable Pounds)[] lines =
                [.. shipped.Keys.Select(id => lots[id]).Where(agency.MayHave).Select(lot => (lot, solver.MakeNumVar(0, double.PositiveInfinity, "")))];
            void Limit(double least, double most, Func<PlanLot, bool> counts) =>
                solver.AddRow(least, most, [.. lines.Where(line => counts(line.Lot)).Select(line => (1.0, line.Pounds))]);

            Limit(share.Pounds.Value, share.Pounds.Value, _ => true);
            foreach (Storage storage in Enum.GetValues<Storage>())
            {
                Limit(0, agency.LimitOf(storage)?.Value ?? double.PositiveInfinity, lot => lot.Storage == storage);
            }

            foreach (string category in lots.Values.Select(lot => lot.Category).Distinct())
            {
                (double least, double most) = Bounds(agency, category);
                Limit(least * Of(share, category, lots), most * Of(share, category, lots), lot => lot.Category == category);
            }

            foreach ((PlanLot lot, Variable pounds) in lines)
            {
                shipped[lot.Id].SetCoefficient(pounds, 1);
                solver.Objective().SetCoefficient(pounds, Value(agency, lot));
            }
        }

        solver.Objective().SetMaximization();
        solver.SolveToOptimum("the wishes");
        return solver.Objective().Value();
    }
}
