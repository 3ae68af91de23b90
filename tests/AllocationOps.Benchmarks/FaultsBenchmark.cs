using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class FaultsBenchmark : IBenchmark
{
    private const int KillsARound = 10;

    public string Name => "faults";

    public string Measures => "[KILLS] [SEED]: kill -9s real workers at random moments (default 210), and checks runs, pounds and mail after every ten.";

    public async Task RunAsync(string[] args)
    {
        int kills = int.Parse(args.ElementAtOrDefault(0) ?? "210");
        var random = new Random(int.Parse(args.ElementAtOrDefault(1) ?? "1"));
        var killed = new List<Moment>();
        (int messages, int duplicates, int broken) = (0, 0, 0);
        while (killed.Count < kills)
        {
            using var test = new TestBank();
            using var harness = new FaultHarness(test, random.Next());
            Moment[] round = [Moment.Migrating, .. random.GetItems(Enum.GetValues<Moment>()[1..], KillsARound - 1)];
            foreach (Moment moment in round)
            {
                await harness.KillAsync(moment);
            }

            await harness.FinishAsync();
            List<string> breaches = harness.Breaches(round.Length);
            killed.AddRange(round);
            (messages, duplicates, broken) = (messages + harness.Server.Received.Count, duplicates + harness.Duplicates, broken + breaches.Count);
            Console.WriteLine($"{killed.Count} kills on {test.Bank.Settings.Database.Provider}: {(breaches.Count == 0 ? "all holds" : $"BROKEN: {string.Join("; ", breaches)}")}");
        }

        Console.WriteLine($"{killed.Count} kills ({string.Join(", ", killed.Order().CountBy(moment => moment).Select(count => $"{count.Key} {count.Value}"))}), "
            + $"{messages} messages received, {duplicates} duplicates, {broken} guarantees broken");
        if (broken > 0)
        {
            throw new InvalidOperationException("A guarantee was broken.");
        }
    }
}
