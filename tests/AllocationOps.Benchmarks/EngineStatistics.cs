using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace AllocationOps.Benchmarks;

/// <summary>Public because BenchmarkDotNet requires it.</summary>
[MemoryDiagnoser]
public class EngineStatistics : IBenchmark
{
    private EngineCase work = new(0);

    public string Name => "engine-bdn";

    public string Measures => "The exact engine, a sort and GLOP under BenchmarkDotNet, with allocations. Takes its options, such as --filter *Exact*.";

    [Params(34, 1_000, 10_000)]
    public int Agencies { get; set; }

    public Task RunAsync(string[] args)
    {
        // In this process: the default toolchain would build the whole application again.
        IConfig config = DefaultConfig.Instance
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7))
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        BenchmarkRunner.Run<EngineStatistics>(config, args);
        return Task.CompletedTask;
    }

    [GlobalSetup]
    public void MakeCase() => work = new EngineCase(Agencies);

    [Benchmark(Baseline = true)]
    public double[] Exact() => work.Exact().Pounds;

    [Benchmark]
    public double ExactWithMetrics() => work.ExactWithMetrics().Equity;

    [Benchmark]
    public int[] SortDemands() => work.SortDemands();

    [Benchmark]
    public double[] Glop() => work.Glop();
}
