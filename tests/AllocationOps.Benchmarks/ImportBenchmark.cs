using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

/// <summary>A warehouse's log with no ids, American dates and thousands separators, imported by the real command in a process of its own.</summary>
internal sealed class ImportBenchmark : IBenchmark
{
    public string Name => "import";

    public string Measures => "Import of 100,000 donation rows, the same file again, and ten times the rows. Add a number to start from another size.";

    public async Task RunAsync(string[] args)
    {
        int rows = args is [string size] ? int.Parse(size) : 100_000;
        double small = await MeasureAsync(rows, again: true);
        double large = await MeasureAsync(rows * 10, again: false);
        Console.WriteLine($"Ten times the rows take {large / small:0.0} times as long.");
    }

    private static async Task<double> MeasureAsync(int rows, bool again)
    {
        using var test = new TestBank();
        string path = Path.Combine(test.Scratch, "donations.csv");
        File.WriteAllLines(path, Log(rows));

        (double seconds, long bytes) = await EndToEndBenchmark.AllocopsAsync(test, "import", "donations", path);
        Console.WriteLine($"{rows,9:N0} rows: {seconds:0.0} s, peak memory {bytes / 1e6:0} MB");
        if (again)
        {
            (double Seconds, long Bytes) second = await EndToEndBenchmark.AllocopsAsync(test, "import", "donations", path);
            Console.WriteLine($"{"the same again",14}: {second.Seconds:0.0} s, peak memory {second.Bytes / 1e6:0} MB");
        }

        int stored = test.Bank.Store.Read(db => db.Lots.Count());
        return stored == rows ? seconds : throw new InvalidOperationException($"{stored} of {rows} rows were stored.");
    }

    private static IEnumerable<string> Log(int rows)
    {
        var random = new Random(1);
        string[] storages = ["Dry", "Dry", "Cooler", "Freezer"];
        yield return "Date Received,Donor,Item,Category,Storage,Best By,Weight (lbs)";
        for (int row = 0; row < rows; row++)
        {
            DateOnly date = new DateOnly(2026, 1, 1).AddDays((int)(365L * row / rows));
            int product = random.Next(400);
            yield return $"{date:M/d/yyyy},Donor {random.Next(300)},Product {product},Category {product % 10},{storages[product % 4]}," +
                $"{date.AddDays(random.Next(8, 200)):M/d/yyyy},\"{random.Next(10, 50_000) / 10.0:#,0.#}\"";
        }
    }
}
