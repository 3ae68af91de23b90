using System.Globalization;
using System.Reflection;
using AllocationOps.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

IBenchmark[] benchmarks =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name),
];

if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()) is not IBenchmark chosen)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/AllocationOps.Benchmarks -- NAME");
    foreach (IBenchmark benchmark in benchmarks)
    {
        Console.Error.WriteLine($"  {benchmark.Name,-10} {benchmark.Measures}");
    }

    return 2;
}

await chosen.RunAsync(args[1..]);
return 0;
