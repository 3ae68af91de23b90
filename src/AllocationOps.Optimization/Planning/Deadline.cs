using System.Diagnostics;

namespace AllocationOps.Optimization.Planning;

/// <summary>The time limit and the caller's cancellation. Each single solve is short, so they are checked between solves.</summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(started) >= limit)
        {
            throw new PlanningException(
                $"Planning passed its time limit of {limit.TotalSeconds:0.######} s. Raise Planning:TimeLimitSeconds and run again.");
        }
    }
}
