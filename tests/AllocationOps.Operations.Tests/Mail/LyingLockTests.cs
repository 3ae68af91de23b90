using AllocationOps.Data;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>Senders that each take the others for dead. Windows cannot replace a file that is open, so there they do not run.</summary>
public sealed class LyingLockTests : IDisposable
{
    /// <summary>Ends a test that would repeat a message forever.</summary>
    private const int RunawayCopies = 40;

    private readonly ScriptedSmtp server = new();
    private readonly TestBank test;

    public LyingLockTests()
    {
        test = new TestBank(server.Settings);
        Array.ForEach(["a", "b", "c"], id => test.AddAgency(id, 100));
        test.AddLot("L1", 1000);
        test.RunThisWeek();
    }

    private int Handovers => server.Turns.Count(turn => turn.Step == "DOT");

    private int[] Copies => [.. "abc".Select(id => server.Recipients.Count(address => address[0] == id))];

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Fact]
    public async Task Two_senders_reach_every_agency_and_repeat_at_most_once()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // Each message is answered only once the other sender has taken it over and handed over one of its own, or has finished.
        Task first = null!, second = null!;
        var started = new TaskCompletionSource();
        server.Script = turn =>
        {
            if (turn.Step == "DOT" && Handovers is var mine and < RunawayCopies)
            {
                started.Task.Wait();
                FreeEveryLock();
                second ??= Task.Run(() => Send(CancellationToken.None));
                Wait.Until(() => Handovers > mine || first.IsCompleted || second.IsCompleted).Wait();
            }

            return null;
        };

        first = Task.Run(() => Send(CancellationToken.None));
        started.SetResult();
        await first;
        await second;

        Assert.All(Copies, copies => Assert.InRange(copies, 1, 2));
        Assert.Equal((0, 3, 0), test.MailCounts());
    }

    [Fact]
    public async Task A_message_that_is_taken_over_at_every_attempt_stops_at_the_fifth()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        TakeOverEveryAttempt(CancellationToken.None);

        await Send(CancellationToken.None);

        Assert.Equal([5, 5, 5], Copies);
        Assert.Equal((0, 3, 0), test.MailCounts());
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public async Task Repeats_count_against_the_rate_limit()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        test.Set("Mail:PerMinute=4");
        using var stop = new CancellationTokenSource();
        TakeOverEveryAttempt(stop.Token);

        // With the clock stopped, the fifth sender frees the last claim and then has to wait.
        Task sending = Task.Run(() => Send(stop.Token));
        await Wait.Until(() => Handovers > 4 || (Handovers == 4 && test.Bank.Store.Read(Outbox.Waiting) == 3));
        await stop.CancelAsync();
        await sending;

        Assert.Equal([2, 1, 1], Copies);
    }

    private void TakeOverEveryAttempt(CancellationToken cancellation) => server.Script = turn =>
    {
        if (turn.Step == "DOT" && Handovers < RunawayCopies)
        {
            FreeEveryLock();
            Send(cancellation).Wait(CancellationToken.None);
        }

        return null;
    };

    private Task<SendReport> Send(CancellationToken cancellation) => Postman.SendDueAsync(test.Another(), now: false, cancellation);

    /// <summary>A new file under the same name is not locked, though its sender is alive.</summary>
    private void FreeEveryLock()
    {
        foreach (string path in Directory.GetFiles(FileLock.Folder(test.Bank), "sender-*"))
        {
            File.Move(test.WriteFile($"{Guid.NewGuid():N}", ""), path, overwrite: true);
        }
    }
}
