using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Worker;

/// <summary>Real processes. The long form is the "faults" benchmark.</summary>
public sealed class CrashTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Killed_at_every_step_the_next_start_finishes_the_job()
    {
        using var harness = new FaultHarness(test, seed: 1);
        Moment[] moments = Enum.GetValues<Moment>();

        foreach (Moment moment in moments)
        {
            await harness.KillAsync(moment);
        }

        await harness.FinishAsync();
        Assert.Empty(harness.Breaches(kills: moments.Length));
    }

    [Fact]
    public async Task SIGTERM_in_the_middle_of_the_mail_exits_cleanly_and_leaves_no_outcome_unknown()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var harness = new FaultHarness(test, seed: 1);
        test.Set("Mail:PerMinute=5", "Mail:User=bank@example.org", "Mail:Password=made-up-secret", "Logging:LogLevel:Default=Trace");
        harness.Donate();
        using AllocopsProcess worker = AllocopsProcess.Serve(test);
        await worker.Until(() => harness.Server.Received.Count >= 2);

        Assert.Equal(0, await worker.TerminateAsync());

        Assert.DoesNotContain("made-up-secret", worker.Log);
        Assert.DoesNotContain("fail:", worker.Log);
        test.Set("Mail:PerMinute=0");
        await test.SendMail();
        Assert.Empty(harness.Breaches(kills: 0));
    }
}
