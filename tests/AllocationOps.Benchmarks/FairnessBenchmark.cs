using AllocationOps.Operations.Demo;
using AllocationOps.Operations.Simulating;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class FairnessBenchmark : IBenchmark
{
    private const int Seeds = 20;

    public string Name => "fairness";

    public string Measures => "Catch-up and a steady supply on the test year, as the mean of 20 seeds, and on the weekly sample.";

    public async Task RunAsync(string[] args)
    {
        Print($"The test year, mean of {Seeds} seeds", [.. Enumerable.Range(1, Seeds).Select(TestYearOf)]);

        using var sample = new TestBank();
        await WeeklySample.LoadAsync(sample.Folder, sample.Time, CancellationToken.None);
        Print("The weekly sample", [Simulation.Load(DemoBank.Open(sample.Folder, sample.Time), null, null).Run()]);
    }

    private static SimulationResult TestYearOf(int seed)
    {
        using TestBank test = TestYear.Of(seed);
        return Simulation.Load(test.Bank, null, null).Run();
    }

    private static void Print(string title, SimulationResult[] results)
    {
        Console.WriteLine($"{title}: {results[0].Periods} weeks, {results.Average(result => result.Supply.Value):N0} lb");
        Console.WriteLine("| | Equity | Worst served | Change (points) | Leanest week | Expired (lb) | Most held (weeks) | Shipped (lb) |");
        foreach (Scenario first in results[0].Scenarios)
        {
            double? Mean(Func<Scenario, double?> figure) => results.Average(result => figure(result[first.Kind]));
            double? weeksHeld = results.Average(result => result[first.Kind].MostHeld?.Value * result.Periods / result.Supply.Value);
            Console.WriteLine(
                $"| {first.Name} | {Mean(one => one.Equity):0.0000} | {Mean(one => one.WorstServed.FillRate):0.0%} "
                + $"| {100 * Mean(one => one.MeanChange):0.0} | {Mean(one => one.Leanest?.FillRate):0.0%} "
                + $"| {Mean(one => one.Expired?.Value):N0} | {weeksHeld:0.0} | {Mean(one => one.Shipped.Value):N0} |");
        }
    }
}
