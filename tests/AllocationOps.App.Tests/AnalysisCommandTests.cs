using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class AnalysisCommandTests : IDisposable
{
    private static readonly string[] Counties = [TestBank.Sample("nc34/agencies.csv"), "--supply", "2838584"];

    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Frontier_lists_every_vertex_from_efficient_to_equitable()
    {
        JsonElement[] points = Rows((await test.Allocops(["frontier", .. Counties, "--json"])).Json, "points");

        Assert.Equal(35, points.Length);
        Assert.Equal((0, 33), (Figure(points[0], "thetaFrom"), Figure(points[^1], "thetaFrom")));
        Assert.Equal(JsonValueKind.Null, points[^1].GetProperty("thetaTo").ValueKind);
        Assert.Equal(["efficient", "no-waste", "equitable"], points.SelectMany(point => Rows(point, "landmarks")).Select(name => name.GetString()));
    }

    [Theory]
    [InlineData("gini", 0.5, 13 / 14.0)]
    [InlineData("range", 0, 0.9)]
    [InlineData("mad", 0, 0.9)]
    [InlineData("variance", 0, 0.99)]
    [InlineData("cv", 0, 6 / 7.0)]
    public async Task Each_measure_is_scaled_as_in_the_papers_appendix_and_prices_the_edges(string measure, double efficient, double noWaste)
    {
        // The fill rates are 1 and 0, then 0.4 and 0.3, then 0.3 and 0.3 with a tenth of the food left.
        string file = test.WriteFile("a.csv", "id,demand,capacity\nA,5,5\nB,10,3\n");

        JsonElement[] points = Rows((await test.Allocops("frontier", file, "--supply", "5", "--measure", measure, "--json")).Json, "points");

        Assert.Equal([efficient, noWaste, 1], points.Select(point => Figure(point, "scaledEquity")), Close);
        Assert.Equal([0, 0.1 / (1 - noWaste)], points[..2].Select(point => Figure(point, "priceOfEquity")), Close);
    }

    [Fact]
    public async Task A_long_frontier_is_thinned_to_500_points_and_says_so()
    {
        string file = test.WriteFile("a.csv", "id,demand,capacity\n" + string.Concat(Enumerable.Range(1, 900).Select(i => $"A{i},{1000 + i},{100 + i}\n")));
        string picture = Path.Combine(test.Scratch, "frontier.png");

        JsonElement result = (await test.Allocops("frontier", file, "--supply", "400000", "--plot", picture, "--json")).Json;

        Assert.Equal(500, Rows(result, "points").Length);
        Assert.Equal(3, Rows(result, "points").Sum(point => Rows(point, "landmarks").Length));
        Assert.Contains($"has {Figure(result, "vertices"):N0} vertices. 500 of them", Rows(result, "warnings")[0].GetString());
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(picture)[1..4]);
    }

    [Fact]
    public async Task Compare_finds_K_upper_and_both_models_agree_at_perfect_equity()
    {
        JsonElement result = (await test.Allocops(["compare", .. Counties, "--json"])).Json;
        JsonElement[] benchmark = Rows(result, "benchmark");

        Assert.Equal(0.023629, Figure(result, "kUpper"), 6);
        Assert.Equal(51, benchmark.Length);
        Assert.All([benchmark[0], benchmark[0].GetProperty("narrowest"), Rows(result, "points")[^1]],
            point => Assert.Equal(0.43665, Figure(point, "metrics", "efficiency"), 5));
        Assert.Equal(0.9064, Figure(benchmark[^1], "narrowest", "metrics", "equity"), 4);
    }

    [Fact]
    public async Task Compare_counts_agency_waste_where_the_supply_exceeds_all_capacity()
    {
        string file = test.WriteFile("a.csv", "id,demand,capacity\nA,10,5\nB,10,15\n");

        Outcome outcome = await test.Allocops("compare", file, "--supply", "100", "--json");
        JsonElement last = Rows(outcome.Json, "benchmark")[^1];

        Assert.False(outcome.Json.GetProperty("kUpperExists").GetBoolean());
        Assert.Contains("does not exist", outcome.Error);
        Assert.Equal([20, 5, 0.15], [Figure(last, "allocated"), Figure(last, "agencyWaste"), Figure(last, "metrics", "efficiency")], Close);
    }

    [Fact]
    public async Task A_study_writes_the_same_files_whatever_the_threads_and_the_order_of_rows()
    {
        string[] lines = File.ReadAllLines(Counties[0]);
        string reversed = test.WriteFile("agencies.csv", string.Join('\n', [lines[0], .. lines[1..].Reverse()]));
        string one = Path.Combine(test.Scratch, "one"), three = Path.Combine(test.Scratch, "new", "three");

        Outcome outcome = (await test.Allocops(["study", .. Counties, "--draws", "5", "--threads", "1", "--out", one, "--json"])).Succeeded();
        (await test.Allocops(["study", reversed, .. Counties[1..], "--draws", "5", "--threads", "3", "--out", three])).Succeeded();

        Assert.Equal(Directory.GetFiles(one).Order(), Rows(outcome.Json, "files").Select(file => file.GetString()).Order());
        Assert.All(["frontiers.csv", "price-of-equity.csv", "robustness.csv"], name =>
            Assert.Equal(File.ReadAllText(Path.Combine(one, name)), File.ReadAllText(Path.Combine(three, name))));
        Assert.Equal(1 + (2 * ((3 * 51) + 2)), File.ReadAllLines(Path.Combine(one, "frontiers.csv")).Length);
        Assert.EndsWith("10 of 10 draws", outcome.Error.Trim());
        string pdf = PrintedPdf.Text(File.ReadAllBytes(Path.Combine(one, "study.pdf")));
        Assert.All(Rows(outcome.Json, "findings"), finding => Assert.Contains(finding.GetProperty("text").GetString()!, pdf));
    }

    [Fact]
    public async Task A_stored_run_is_analysed_as_its_file_is()
    {
        (await test.Allocops("import", "agencies", Counties[0])).Succeeded();
        (await test.Allocops("import", "donations", TestBank.Sample("nc34/donations.csv"))).Succeeded();
        (await test.Allocops("run", "--period", "2020-11")).Succeeded();

        foreach ((string command, string part) in new[] { ("frontier", "points"), ("compare", "benchmark"), ("advise", "ranked") })
        {
            JsonElement stored = (await test.Allocops(command, "--period", "2020-11", "--json")).Json;
            Assert.Equal((await test.Allocops([command, .. Counties, "--json"])).Json.GetProperty(part).ToString(), stored.GetProperty(part).ToString());
        }

        JsonElement study = (await test.Allocops("study", "--period", "2020-11", "--draws", "1", "--out", test.Scratch, "--json")).Json;
        Assert.Equal(Figure((await test.Allocops("show", "--json")).Json, "metrics", "equity"), Figure(study, "planned", "equity"), 12);
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-7;

    private static JsonElement[] Rows(JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];

    private static double Figure(JsonElement json, params string[] path) => path.Aggregate(json, (parent, name) => parent.GetProperty(name)).GetDouble();
}
