namespace AllocationOps.Benchmarks;

/// <summary>A measurement that prints its figures. Each class that implements it can be run by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Measures { get; }

    Task RunAsync(string[] args);
}
