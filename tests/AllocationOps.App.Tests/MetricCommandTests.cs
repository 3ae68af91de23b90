using AllocationOps.App.Tests.Pages;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class MetricCommandTests
{
    private static readonly string[] Commands =
    [
        "show", "show 2026-W51", "stock", "stock --all", "held", "history", "history --by month", "history --agency A001",
        "mail status", "doctor", "stock write-off MILK --pounds 10kg --reason Spilled",
        "release 2026-W52", "run --period 2026-W52 --revise --pin A004=50 --reason Repairs", "run --period 2026-W52 --top-up",
        "run --period 2026-W53 --draft", "cancel 2026-W53", "held replace 1",
    ];

    [Fact]
    public async Task No_screen_of_a_metric_food_bank_speaks_of_pounds()
    {
        using TestBank test = await Pantries.SampleAsync("FoodBank:Unit=kg");
        List<string> faults = [], metric = [];

        foreach (string command in Commands)
        {
            Outcome outcome = await test.Allocops(command.Split(' '));
            faults.AddRange(UnitSlips.In(outcome.Out + outcome.Error).Select(slip => $"{command}: {slip}"));
            faults.AddRange(outcome.ExitCode == 0 || command == "doctor" ? [] : [$"{command} failed: {outcome.Error}"]);
            metric.AddRange(outcome.Out.Contains("kg") ? [command] : []);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(metric.Count >= 10, $"Only these showed kilograms: {string.Join(", ", metric)}");
    }
}
