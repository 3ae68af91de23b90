using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Counties = TestBank.Sample("nc34/agencies.csv");

    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("exact")]
    [InlineData("lp")]
    public async Task Solve_shares_out_the_34_counties_and_stores_nothing(string engine)
    {
        JsonElement result = (await test.Allocops("solve", Counties, "--supply", "2,838,584", "--engine", engine, "--json")).Json;
        JsonElement first = result.GetProperty("allocations")[0];

        Assert.Equal(("constrained", "no-waste"), (result.GetProperty("regime").GetString(), result.GetProperty("policy").GetString()));
        Assert.Equal(0.018261, result.GetProperty("thetaLower").GetDouble(), 6);
        Assert.Equal(33, result.GetProperty("thetaUpper").GetDouble());
        Assert.Equal(0, result.GetProperty("leftOver").GetDouble(), 4);
        Assert.Equal(0.9064, result.GetProperty("metrics").GetProperty("equity").GetDouble(), 4);
        Assert.Equal(("37019", 16628 * 36), (first.GetProperty("agency").GetString(), first.GetProperty("demand").GetDouble()));
        Assert.Equal(101601.03, first.GetProperty("pounds").GetDouble(), 2);
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public async Task A_low_theta_is_warned_about_by_name()
    {
        Outcome outcome = await test.Allocops("solve", Counties, "--supply", "2838584", "--policy", "0.01", "--json");

        Assert.Contains("get nothing: Wake, Durham, Pitt.", outcome.Json.GetProperty("warnings")[0].GetString());
        Assert.Contains("warning: This policy favours small agencies", outcome.Error);
    }

    [Fact]
    public async Task Agencies_that_cannot_take_part_are_listed_and_the_rest_keep_their_order_and_decimals()
    {
        string file = test.WriteFile("a.csv", "id,demand,capacity,active\nZ,0.004,,\nShut,10,0,\nFed,0,5,\nGone,10,5,no\nA,10.125,5,\n");

        JsonElement result = (await test.Allocops("solve", file, "--supply", "100", "--json")).Json;

        Assert.Equal(
            [("Z", 0.004), ("A", 5)],
            result.GetProperty("allocations").EnumerateArray().Select(row => (row.GetProperty("agency").GetString(), row.GetProperty("pounds").GetDouble())));
        Assert.Equal(
            ["Shut closed", "Fed no-demand", "Gone inactive"],
            result.GetProperty("leftOut").EnumerateArray().Select(row => $"{row.GetProperty("agency")} {row.GetProperty("reason")}"));
    }

    [Theory]
    [InlineData("solve", "A,10,5", "0")]
    [InlineData("solve --engine lp", "A,10,5", "0")]
    [InlineData("solve --engine lp", "A,10,0", "7")]
    [InlineData("solve --policy 1e308", "A,10,5\nB,10,9", "12")]
    [InlineData("solve --engine lp", "A,10000000000,9000000000\nB,0.01,0.004\nC,3,3", "8000000000")]
    [InlineData("frontier", "A,10,5", "0")]
    [InlineData("frontier --measure cv", "A,10,0", "7")]
    [InlineData("compare --measure range", "A,10,5", "7")]
    [InlineData("compare", "A,10000000,9000000\nB,1,0.4\nC,3,3", "8000000")]
    [InlineData("advise", "A,10,5", "0")]
    [InlineData("advise", "A,10,0", "7")]
    public async Task An_extreme_network_still_has_a_result(string command, string rows, string supply)
    {
        string[] args = [.. command.Split(' '), test.WriteFile("a.csv", $"id,demand,capacity\n{rows}\n"), "--supply", supply];
        string[] plot = args[0] is "frontier" or "compare" ? ["--plot", Path.Combine(test.Scratch, "a.svg")] : [];

        Assert.Equal(JsonValueKind.Object, (await test.Allocops([.. args, "--json"])).Json.ValueKind);
        Assert.DoesNotContain("NaN", (await test.Allocops([.. args, .. plot])).Succeeded().Out);
    }

    [Theory]
    [InlineData("solve FILE --supply NaN", "--supply: \"NaN\"")]
    [InlineData("solve FILE --supply -5", "--supply: \"-5\"")]
    [InlineData("solve FILE --supply 1e400", "--supply: \"1e400\"")]
    [InlineData("solve FILE --supply 1,5", "point before any decimals")]
    [InlineData("solve FILE", "--supply WEIGHT")]
    [InlineData("solve FILE --supply 5 --policy fair", "\"fair\" is not a policy. Use no-waste")]
    [InlineData("solve FILE --supply 5 --policy theta=-1", "0 or more")]
    [InlineData("solve FILE --supply 5 --engine 1", "Use exact or lp.")]
    [InlineData("solve FILE --supply 5 --days 0", "--days")]
    [InlineData("solve missing.csv --supply 5", "There is no file missing.csv")]
    [InlineData("frontier", "or --period P")]
    [InlineData("frontier FILE --period 2020-11", "Leave out one or the other")]
    [InlineData("advise --period 2020-11 --supply 5", "--supply has no use")]
    [InlineData("frontier --period 2020-11", "2020-11 has no run")]
    [InlineData("frontier FILE --supply 5 --plot f.jpg", ".svg or .png")]
    [InlineData("frontier FILE --supply 5 --plot nowhere/f.png", "no folder")]
    [InlineData("frontier FILE --supply 5 --points 2", "from 3")]
    [InlineData("compare FILE --supply 0", "no food to share")]
    [InlineData("study FILE --supply 2838584 --draws 1.5", "whole number")]
    [InlineData("study FILE --supply 2838584 --out FILE", "cannot be used as a folder")]
    [InlineData("study FILE --supply 99000000", "constrained with a supply between 1,239,468 lb and")]
    public async Task Bad_input_exits_2_with_the_remedy(string command, string expected)
    {
        Outcome outcome = await test.Allocops([.. command.Split(' ').Select(word => word == "FILE" ? Counties : word), "--json"]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(expected, outcome.Error);
        Assert.False(Directory.Exists(test.Folder.Root));
    }
}
