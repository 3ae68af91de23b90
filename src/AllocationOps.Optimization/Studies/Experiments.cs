using System.Runtime.ExceptionServices;
using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

/// <summary>Runs the paper's experiments on many threads. Draws are averaged in their own order, so the thread count changes no digit.</summary>
/// <param name="drawDone">Called from any thread, once for each draw.</param>
internal sealed class Experiments(Problem nominal, StudyOptions options, ParallelOptions threads, Action drawDone)
{
    public const int MostTries = 1000;

    private const int Batch = 200;

    private static readonly double[] Factors = [.. Enumerable.Range(3, 23).Select(tenths => tenths / 10.0)];

    /// <summary>Null when some draw was not constrained in <see cref="MostTries"/> tries.</summary>
    public StudyLevel? Run(bool high)
    {
        StudyLevel? mean = null;
        int count = 0;
        foreach (int[] draws in Enumerable.Range(0, options.Draws).Chunk(Batch))
        {
            foreach (StudyLevel? draw in InParallel(draws, draw => Run(high, draw)))
            {
                if (draw is null)
                {
                    return null;
                }

                count++;
                mean = mean?.With(draw, count) ?? draw;
            }
        }

        return mean;
    }

    private StudyLevel?[] InParallel(int[] draws, Func<int, StudyLevel?> work)
    {
        var results = new StudyLevel?[draws.Length];
        try
        {
            Parallel.For(0, draws.Length, threads, (i, loop) =>
            {
                if ((results[i] = work(draws[i])) is null)
                {
                    loop.Stop();
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        return results;
    }

    private StudyLevel? Run(bool high, int draw)
    {
        Random random = Draws.Generator(options.Seed, high ? 1 : 0, draw);
        for (int tries = 1; tries <= MostTries; tries++)
        {
            var frontier = Frontier.Of(Draws.Demands(nominal, options, high ? options.High : options.Low, random));
            if (frontier.Regime == Regime.Constrained)
            {
                StudyLevel result = Measure(frontier, tries);
                drawDone();
                return result;
            }
        }

        return null;
    }

    private static StudyLevel Measure(Frontier frontier, int tries)
    {
        Problem problem = frontier.Problem;
        var benchmark = new OrgutModel(problem);
        (Metrics Pick, Metrics Narrowest)[] optima = [.. benchmark.Sweep().Select(optimum => (problem.Score(optimum.Pick), problem.Score(optimum.Narrowest)))];
        return new StudyLevel(
            tries,
            Draws.Deviation(problem.Demands),
            frontier.ThetaLower,
            frontier.ThetaUpper,
            benchmark.KUpper,
            Prices.ThetaSweep(frontier),
            [.. optima.Select(optimum => optimum.Pick)],
            [.. optima.Select(optimum => optimum.Narrowest)],
            Lead.Of(frontier, optima.Select(optimum => optimum.Pick)),
            Lead.Of(frontier, optima.Select(optimum => optimum.Narrowest)),
            problem.Score(frontier.Solve(Policy.NoWaste).Pounds),
            problem.Score(ProRata.Pounds(problem)),
            [.. Factors.Select(factor => Price(factor, new Problem(problem.Demands, problem.Capacities, problem.Supply * factor)))],
            [.. Factors.Select(factor => Price(factor, new Problem(problem.Demands, [.. problem.Capacities.Select(own => own * factor)], problem.Supply)))]);
    }

    private static PricePoint Price(double factor, Problem problem)
    {
        var frontier = Frontier.Of(problem);
        return new PricePoint(factor, frontier.Regime == Regime.Constrained ? 1 : 0, Prices.Of(frontier));
    }
}
