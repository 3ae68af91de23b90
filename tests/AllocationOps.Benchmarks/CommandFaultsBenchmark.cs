using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class CommandFaultsBenchmark : IBenchmark
{
    private const int Lots = 6;

    public string Name => "command-faults";

    public string Measures => "[SEED]: kill -9s twelve edits, hand-outs, write-offs, counts, holds and recalls, and checks runs, pounds, trace and mail.";

    public async Task RunAsync(string[] args)
    {
        var random = new Random(int.Parse(args.ElementAtOrDefault(0) ?? "1"));
        using var test = new TestBank();
        using var harness = new FaultHarness(test, random.Next());
        for (int lot = 0; lot < Lots; lot++)
        {
            harness.Donate();
        }

        await harness.FinishAsync();
        List<Lot> lots = test.Bank.Store.Read(db => db.Lots.OrderBy(lot => lot.Id).ToList());

        // One command runs to its end, to show how long this machine takes.
        (TimeSpan whole, _) = await harness.AmendAsync(["stock", "write-off", lots[0].Code, "--pounds", "13"], killAfter: null);
        (int kills, int committed) = (0, 0);
        foreach (string[] command in Commands(test, lots, round: 0).Concat(Commands(test, lots, round: 1)))
        {
            (_, bool madeItsChange) = await harness.AmendAsync(command, whole * (0.4 + (0.5 * random.NextDouble())));
            (kills, committed) = (kills + 1, committed + (madeItsChange ? 1 : 0));
            Console.WriteLine($"{string.Join(' ', command[..2])}: stopped {(madeItsChange ? "after" : "before")} its commit");
        }

        await harness.FinishAsync();
        List<string> breaches = harness.Breaches(kills);
        Console.WriteLine($"{kills} kills on {test.Bank.Settings.Database.Provider}, {committed} after the commit, "
            + $"{harness.Server.Received.Count} messages received, {harness.Duplicates} duplicates, {breaches.Count} guarantees broken");
        if (breaches.Count > 0)
        {
            throw new InvalidOperationException($"Broken: {string.Join("; ", breaches)}.");
        }
    }

    /// <summary>Each is made once the one before it is done, so that it is sure to change the plan.</summary>
    private static IEnumerable<string[]> Commands(TestBank test, List<Lot> lots, int round)
    {
        Lot lot = lots[round];
        string holder = test.Bank.Store.Read(db => db.AllocationLines.Where(line => line.LotId == lot.Id)
            .OrderByDescending(line => line.RunId).ThenByDescending(line => line.Pounds).First().AgencyId);
        yield return ["adjust", "--agency", holder, "--lot", lot.Code, "--pounds", "5", "--reason", "No room"];

        double OnHand() => test.OnHand(lot.Code);
        yield return ["handout", "a1", lot.Code, "--pounds", $"{OnHand() + 240}"];
        yield return ["stock", "write-off", lot.Code, "--pounds", $"{OnHand() + 70}"];

        double promised = test.Stock().Lots.Single(row => row.Lot == lot.Code).AwaitingPickup.GetValueOrDefault().Value;
        yield return ["import", "count", test.WriteFile($"count-{round}.csv", $"lot,pounds\n{lot.Code},{promised - 31}\n")];
        yield return ["stock", "hold", lot.Code, "--reason", "Dented"];
        yield return ["recall", lots[round + 2].Code, "--reason", "Throw it away."];
    }
}
