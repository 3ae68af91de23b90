using System.Diagnostics;
using AllocationOps.Model;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Benchmarks;

internal sealed class EngineBenchmark : IBenchmark
{
    public string Name => "engine";

    public string Measures => "Both bounds and one solve, side by side with GLOP and with a sort. Takes agency counts; default 10000 60000.";

    public Task RunAsync(string[] args)
    {
        Console.WriteLine("Medians in one run. GLOP's time is its solve alone, without building the model.");
        Console.WriteLine($"{"agencies",9} {"exact ms",9} {"sort ms",9} {"GLOP ms",9} {"GLOP/exact",11} {"exact/sort",11} {"metrics ms",11}  objectives");
        foreach (int agencies in args.Length == 0 ? [10_000, 60_000] : args.Select(int.Parse))
        {
            var work = new EngineCase(agencies);
            Problem problem = work.Problem();
            double[] pounds = work.Exact().Pounds;
            double[] times = Medians(() => work.Exact(), () => work.SortDemands(), () => problem.Score(pounds));
            (double glop, double found) = Enumerable.Range(0, 3).Select(_ => TimeGlop(problem)).Order().ElementAt(1);
            double expected = problem.Objective(pounds, EngineCase.Theta);
            Console.WriteLine(
                $"{agencies,9:N0} {times[0],9:N3} {times[1],9:N3} {glop,9:N0} {glop / times[0],11:N0} {times[0] / times[1],11:N2} {times[2],11:N3}"
                + $"  {expected:F6} and {found:F6}");
            if (Math.Abs(found - expected) > 1e-7 * Math.Abs(expected))
            {
                throw new InvalidOperationException("The two engines' objectives differ.");
            }
        }

        return Task.CompletedTask;
    }

    private static (double Milliseconds, double Objective) TimeGlop(Problem problem)
    {
        using var lp = new PaperLp(problem, EngineCase.Theta);
        double[] pounds = [];
        return (Milliseconds(() => pounds = lp.Solve()), problem.Objective(pounds, EngineCase.Theta));
    }

    /// <summary>
    /// The works take turns, so that a busy machine slows all alike. The first half of the rounds warms the compiler up, which takes CPU time
    /// and not time on the clock.
    /// </summary>
    private static double[] Medians(params Action[] works)
    {
        List<double[]> rounds = [];
        for (TimeSpan start = Environment.CpuUsage.TotalTime; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 5 || rounds.Count < 10;)
        {
            rounds.Add([.. works.Select(Milliseconds)]);
        }

        return [.. works.Select((_, work) => rounds[(rounds.Count / 2)..].Select(round => round[work]).Order().ElementAt(rounds.Count / 4))];
    }

    private static double Milliseconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
