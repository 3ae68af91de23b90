using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Worker;

public sealed class ClusterTests
{
    [LocalPostgresFact]
    public async Task Three_workers_survive_a_kill_in_a_run_and_a_restart_of_the_database()
    {
        using var postgres = new LocalPostgres();
        using var test = new TestBank(TestBank.OnPostgres, $"Database:ConnectionString={postgres.ConnectionString}");
        using var harness = new FaultHarness(test, seed: 1);
        using AllocopsProcess one = AllocopsProcess.Serve(test), two = AllocopsProcess.Serve(test), three = AllocopsProcess.Serve(test);
        AllocopsProcess[] workers = [one, two, three];
        await Task.WhenAll(workers.Select(worker => worker.Until(() => worker.HasLogged("Next firing"))));

        // The server holds each message until a second is on its way, which one worker alone would never bring about.
        harness.Donate();
        harness.Server.Script = turn =>
        {
            SpinWait.SpinUntil(() => turn.Step != "DOT" || harness.Server.Turns.Count(seen => seen.Step == "DOT") >= 2, TimeSpan.FromMinutes(1));
            return null;
        };
        await one.Until(harness.IsFinished);
        await one.Until(() => workers.Count(worker => worker.HasLogged("Mail:")) >= 2);

        harness.Donate();
        await one.Until(() => workers.Any(worker => worker.HasLogged("from donation-2.csv")));
        AllocopsProcess victim = workers.First(worker => worker.HasLogged("from donation-2.csv"));
        victim.Dispose();
        AllocopsProcess survivor = workers.First(worker => worker != victim);
        await survivor.Until(harness.IsFinished);

        // The database goes down just as a message is accepted, so its outcome cannot be recorded at first.
        int restarts = 0;
        Task restart = Task.CompletedTask;
        harness.Server.Script = turn =>
        {
            if (turn.Step == "DOT" && Interlocked.Increment(ref restarts) == 1)
            {
                postgres.Stop();
                restart = Task.Run(postgres.Start);
            }

            return null;
        };
        int before = harness.Server.Received.Count;
        harness.Donate();
        await survivor.Until(() => harness.Server.Received.Count >= before + FaultHarness.Agencies);
        await restart;

        // The schedule must outlive the restart too.
        harness.Donate();
        await survivor.Until(harness.IsFinished);
        Assert.Empty(harness.Breaches(kills: 1));
    }
}
