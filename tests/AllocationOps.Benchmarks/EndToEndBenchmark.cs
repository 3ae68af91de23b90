using System.Diagnostics;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

/// <summary>The three commands that a user types, each in a process of its own, so start-up and compilation count.</summary>
internal sealed class EndToEndBenchmark : IBenchmark
{
    public string Name => "end-to-end";

    public string Measures => "Import to the last .eml for 1,000 agencies and 5,000 lots, and for ten times that. Add \"limits\" for cold space, programmes and cases.";

    public async Task RunAsync(string[] args)
    {
        bool limits = args.Contains("limits");
        double small = await MeasureAsync(1_000, limits);
        double large = await MeasureAsync(10_000, limits);
        Console.WriteLine($"Ten times the size takes {large / small:0.0} times as long.");
    }

    private static async Task<double> MeasureAsync(int agencies, bool limits)
    {
        using var test = new TestBank();
        var network = new MadeUpNetwork(agencies, "week", limits);
        string agencyFile = test.WriteFile("agencies.csv", network.Agencies);
        string donationFile = test.WriteFile("donations.csv", network.Donations(agencies * 5, DateOnly.FromDateTime(DateTime.Now)));

        (double Seconds, long Bytes)[] steps =
        [
            await AllocopsAsync(test, "import", "agencies", agencyFile),
            await AllocopsAsync(test, "import", "donations", donationFile),
            await AllocopsAsync(test, "run"),
        ];

        int mailed = Directory.GetFiles(test.Folder.Outbox, "*.eml").Length;
        if (mailed != agencies)
        {
            throw new InvalidOperationException($"{mailed} of {agencies} agencies were mailed.");
        }

        double seconds = steps.Sum(step => step.Seconds);
        Console.WriteLine(
            $"{agencies,6:N0} agencies, {agencies * 5,6:N0} lots: {seconds:0.0} s ({string.Join(" + ", steps.Select(step => $"{step.Seconds:0.0}"))}), " +
            $"peak memory {steps.Max(step => step.Bytes) / 1e6:0} MB");
        return seconds;
    }

    public static async Task<(double Seconds, long Bytes)> AllocopsAsync(TestBank test, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "allocops.dll"), "--data", test.Folder.Root, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string[]> output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

        // The system keeps the high-water mark, but only while the process lives.
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                break;
            }
        }

        return process.ExitCode == 0 ? (watch.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException((await output)[1]);
    }
}
