using System.Diagnostics;
using AllocationOps.App.Commands;
using AllocationOps.App.Terminals;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class StudyBenchmark : IBenchmark
{
    public string Name => "study";

    public string Measures => "The full study on the 34 counties, with its PDF and CSVs. Takes the command's options, such as --threads 2.";

    public async Task RunAsync(string[] args)
    {
        using var test = new TestBank();
        string[] command = ["study", TestBank.Sample("nc34/agencies.csv"), "--supply", "2838584", "--out", test.Scratch, "--data", test.Folder.Root, .. args];
        var clock = Stopwatch.StartNew();
        if (await Cli.RunAsync(command, new Terminal(TextWriter.Null, Console.Error, test.Variables, test.Time), CancellationToken.None) != Cli.Done)
        {
            throw new InvalidOperationException("The study failed.");
        }

        using Process process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{clock.Elapsed.TotalSeconds:0.0} s on {Environment.ProcessorCount} cores ({Environment.CpuUsage.TotalTime.TotalSeconds:0.0} s of CPU), "
            + $"peak {process.PeakWorkingSet64 / 1e6:0} MB");
    }
}
