using System.Diagnostics;
using AllocationOps.Model;

namespace AllocationOps.Benchmarks;

internal sealed class MillionBenchmark : IBenchmark
{
    public string Name => "million";

    public string Measures => "A first, cold solve of 1,000,000 agencies with metrics: its time, and the process's peak memory.";

    public Task RunAsync(string[] args)
    {
        var work = new EngineCase(1_000_000);
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        Metrics metrics = work.ExactWithMetrics();
        (TimeSpan elapsed, cpu) = (clock.Elapsed, Environment.CpuUsage.TotalTime - cpu);

        using Process process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"1,000,000 agencies: {elapsed.TotalSeconds:0.000} s ({cpu.TotalSeconds:0.000} s of CPU), peak {process.PeakWorkingSet64 / 1e6:0} MB, "
            + $"equity {metrics.Equity:0.000000}");
        return Task.CompletedTask;
    }
}
