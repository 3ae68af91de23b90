using System.Diagnostics;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Demo;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Benchmarks;

internal sealed partial class FairnessSpeedBenchmark : IBenchmark
{
    private const int WarmUps = 3;
    private const int Repeats = 9;

    public string Name => "fairness-speed";

    public string Measures => "What the fairness settings add to a run after five years, and a year's simulation against a run. Add \"run\" or \"simulate\" for one.";

    public async Task RunAsync(string[] args)
    {
        if (!args.Contains("run"))
        {
            await SimulateAsync();
        }

        if (!args.Contains("simulate"))
        {
            RunAfterFiveYears();
        }
    }

    /// <summary>Nights with the settings off and on take turns, so that both see the same machine.</summary>
    private static void RunAfterFiveYears()
    {
        using LongHistory history = LongHistory.FiveYears();
        double Night(bool on)
        {
            FairnessChoice.Turn(history.Test.Bank, choice => choice.CatchUp, on, "benchmark");
            FairnessChoice.Turn(history.Test.Bank, choice => choice.Steady, on, "benchmark");
            SetWishes(history.Test, on);
            history.Donate();
            var watch = Stopwatch.StartNew();
            history.Test.Allocate();
            watch.Stop();
            history.Test.AdvanceDays(1);
            return watch.Elapsed.TotalMilliseconds;
        }

        (double Off, double On)[] times = [.. Enumerable.Range(0, WarmUps + Repeats).Select(_ => (Night(on: false), Night(on: true)))];
        double off = Median(times.Skip(WarmUps).Select(time => time.Off)), on = Median(times.Skip(WarmUps).Select(time => time.On));
        Console.WriteLine($"A run after five years: {on:0} ms with the settings on, and {off:0} ms with them off ({on / off:0.00} times)");
    }

    /// <summary>Two agencies in three want more of one category and less of another.</summary>
    private static void SetWishes(TestBank test, bool on) => test.Bank.Store.Write(db =>
    {
        foreach ((int index, Agency agency) in db.Agencies.AsTracking().OrderBy(agency => agency.Id).ToList().Index())
        {
            (agency.More, agency.Less) = on && index % 3 != 2 ? ($"Category {index % 4}", $"Category {4 + (index % 5)}") : ("", "");
        }
    });

    /// <summary>The weekly sample's agencies, with its half year of donations twice over. Each command has a process of its own.</summary>
    private static async Task SimulateAsync()
    {
        using var test = new TestBank();
        string[] log = Resources.Text("Samples.weekly.donations.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> halfBefore = log.Skip(1)
            .Select(row => "E" + Date().Replace(row, date => $"{DateOnly.ParseExact(date.Value, "O").AddDays(-182):O}"));
        string agencies = test.WriteFile("agencies.csv", Resources.Text("Samples.weekly.agencies.csv"));
        await EndToEndBenchmark.AllocopsAsync(test, "import", "agencies", agencies);
        await EndToEndBenchmark.AllocopsAsync(test, "import", "donations", test.WriteFile("donations.csv", string.Join('\n', log.Concat(halfBefore))));

        (double seconds, long bytes) = await EndToEndBenchmark.AllocopsAsync(test, "simulate", "--from", "2025-12-22", "--to", "2026-12-20");
        List<double> runs = [];
        for (int week = 1; week <= 5; week++)
        {
            runs.Add((await EndToEndBenchmark.AllocopsAsync(test, "run", "--period", $"2026-W{week:00}", "--no-mail")).Seconds);
        }

        Console.WriteLine(
            $"simulate, 52 weeks of 70 agencies: {seconds:0.0} s and {bytes / 1e6:0} MB, "
            + $"the time of {seconds / Median(runs):0.0} run commands of {Median(runs):0.0} s");
    }

    private static double Median(IEnumerable<double> times)
    {
        double[] sorted = [.. times.Order()];
        return sorted[sorted.Length / 2];
    }

    [GeneratedRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex Date();
}
