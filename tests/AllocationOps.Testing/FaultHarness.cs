using System.Diagnostics;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Operations.Tracing;

namespace AllocationOps.Testing;

/// <summary>What a worker is about to do, or doing, when it is killed.</summary>
internal enum Moment
{
    Migrating,
    Importing,
    Allocating,
    Sending,

    /// <summary>The server has the message and has not yet said so.</summary>
    AfterTheDot,
}

/// <summary>
/// Feeds real workers donations through the inbox, each of which tops the month up and so mails every agency, and checks what survives their deaths.
/// Nothing but a worker touches the database until the last kill is over.
/// </summary>
internal sealed class FaultHarness : IDisposable
{
    public const int Agencies = 12;

    private const int PoundsADonation = 6000;

    private readonly TestBank test;
    private readonly Random random;
    private int donations;
    private bool isAmended;

    public FaultHarness(TestBank test, int seed)
    {
        (this.test, random) = (test, new Random(seed));
        test.Set([
            .. Server.Settings, $"FoodBank:TimeZone={AllocopsProcess.NoonZone}", "Schedule:Cadence=monthly", "Schedule:Cron=* * * * * ?", "Planning:TopUpPercent=0.1",
        ]);
        Drop("agencies.csv", ["id,email,demand,per", .. Enumerable.Range(1, Agencies).Select(id => $"a{id},a{id}@example.org,{100_000 + (id * 1000)},month")]);
    }

    public ScriptedSmtp Server { get; } = new();

    public int Duplicates => Server.Received.Count - Server.Received.DistinctBy(mail => mail.Message.MessageId).Count();

    public void Dispose() => Server.Dispose();

    public void Donate()
    {
        DateOnly today = DateOnly.FromDateTime(test.Bank.Local(DateTime.UtcNow));
        donations++;
        Drop($"donation-{donations}.csv", ["date,product,pounds", $"{today:O},Rice {donations},{PoundsADonation}"]);
    }

    /// <summary>Starts a worker with work to do, and kills it at a random point of the moment.</summary>
    public async Task KillAsync(Moment moment)
    {
        Donate();
        int messages = Server.Received.Count + random.Next(1, Agencies);
        string donation = $"from donation-{donations}.csv";
        using AllocopsProcess worker = AllocopsProcess.Serve(test);
        Server.Script = turn => moment == Moment.AfterTheDot && turn.Step == "DOT" && Server.Received.Count + 1 >= messages ? ScriptedSmtp.Stall : null;
        await worker.Until(moment switch
        {
            Moment.Migrating => () => Directory.Exists(test.Folder.Outbox),
            Moment.Importing => () => worker.HasLogged("Next firing"),
            Moment.Allocating => () => worker.HasLogged(donation),
            _ => () => Server.Received.Count >= messages,
        });

        // Spread evenly over orders of magnitude, so that fast and slow machines are both hit inside the step.
        await Task.Delay(TimeSpan.FromMilliseconds(moment >= Moment.Sending ? random.Next(25) : 10 * Math.Pow(300, random.NextDouble())));
    }

    /// <summary>Runs a command that changes the plan. If it is given a time, it is killed then, and run again if it had not committed.</summary>
    /// <returns>How long it ran, and whether that first try made its change.</returns>
    public async Task<(TimeSpan Time, bool Committed)> AmendAsync(string[] command, TimeSpan? killAfter)
    {
        isAmended = true;
        (int Runs, int Entries, int Others) before = Rows();
        var watch = Stopwatch.StartNew();
        using (var process = new AllocopsProcess(test, command))
        {
            await Task.WhenAny(process.Process.WaitForExitAsync(), Task.Delay(killAfter ?? Timeout.InfiniteTimeSpan));
            if (process.Process is { HasExited: true, ExitCode: not 0 })
            {
                throw new InvalidOperationException($"{string.Join(' ', command)} failed: {process.Log}");
            }
        }

        // The lock waits for a commit that the database server is still working on.
        test.Bank.Store.Write(_ => true);
        (TimeSpan time, (int Runs, int Entries, int Others) after) = (watch.Elapsed, Rows());
        if (after == before && killAfter is not null)
        {
            await AmendAsync(command, killAfter: null);
        }
        else if (after.Runs != before.Runs + 1 || after.Entries == before.Entries)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} did not make one whole change: {before} became {after}.");
        }

        return (time, after != before);
    }

    /// <summary>Lets one more worker finish the job, with no help.</summary>
    public async Task FinishAsync()
    {
        Server.Script = _ => null;
        using AllocopsProcess worker = AllocopsProcess.Serve(test);
        await worker.Until(() => worker.HasLogged("Next firing") && IsFinished());
    }

    public bool IsFinished() => Directory.GetFiles(test.Folder.Inbox).Length == 0 && test.Bank.Store.Read(db =>
        db.Runs.AsEnumerable().Any(run => run.IsLive && (isAmended || run.Supply == Pounds.Whole(donations * PoundsADonation)))
        && Outbox.Status(test.Bank, db).Pending == 0);

    /// <summary>Each guarantee that does not hold.</summary>
    public List<string> Breaches(int kills) => test.Bank.Store.Read(db =>
    {
        List<Run> live = [.. db.Runs.AsEnumerable().Where(run => run.IsLive)];
        List<Allocation> shares = [.. db.Allocations.Where(share => share.RunId == live[0].Id)];
        StockReport stock = StockReport.Of(test.Bank, db);
        ILookup<string, ReceivedMail> mailbox = Server.Received.Where(mail => !IsRecall(mail)).ToLookup(mail => mail.Recipients.Single());
        ILookup<bool, long> lotIds = db.Lots.ToLookup(lot => lot.Status == LotStatus.Recalled, lot => lot.Id);
        IEnumerable<string> mayHaveRecalledFood = Traces.Of(test.Bank, db, lotIds[true]).Where(row => row.MayHaveLeft).Select(row => $"{row.Agency}@example.org");
        List<long> held = [.. db.Lots.Where(lot => lot.Status != LotStatus.Available).Select(lot => lot.Id)];
        Pounds handedOut = db.Handouts.AsEnumerable().Total(handout => handout.Pounds);
        ILookup<string, ReceivedMail> copies = Server.Received.ToLookup(mail => $"{mail.Recipients.Single()} {mail.Message.Subject}");
        string[] misinformed =
        [
            .. from share in shares
               let subject = mailbox[$"{share.AgencyId}@example.org"].LastOrDefault()?.Message.Subject
               where subject?.Contains(share.Pounds == Pounds.Zero ? "No food" : $"{share.Pounds} lb", StringComparison.OrdinalIgnoreCase) != true
               select $"{share.AgencyId} has {share.Pounds} lb and read \"{subject}\"",
        ];
        (bool Holds, string Guarantee)[] checks =
        [
            (live.Count == 1 && shares.Count == Agencies, "one live run, with every agency"),
            (stock.Received == Pounds.Whole(donations * PoundsADonation), "each donation counted once"),
            (stock.Allocated == shares.Total(share => share.Pounds) + handedOut && stock.Allocated > Pounds.Zero,
                "the ledger holds what was allocated and handed out"),
            (Traces.Of(test.Bank, db, lotIds.SelectMany(ids => ids)).Total(row => row.Pounds) == stock.Allocated, "the trace has every pound"),
            (!db.AllocationLines.Any(line => line.RunId == live[0].Id && held.Contains(line.LotId)), "no held lot is in the plan"),
            (!mayHaveRecalledFood.Except(Server.Received.Where(IsRecall).SelectMany(mail => mail.Recipients)).Any(), "a recall reaches all who may have the food"),
            (stock.Received == stock.Allocated + stock.Expired + stock.WrittenOff + stock.OnHand, "pounds balance"),
            (misinformed.Length == 0, $"every agency's last mail has its final share ({string.Join("; ", misinformed)})"),
            (Duplicates <= kills, "at most one duplicate a kill"),
            (copies.All(same => same.DistinctBy(mail => mail.Message.MessageId).Count() == 1), "a duplicate keeps its Message-ID"),
            (copies.All(same => same.Skip(1).All(mail => mail.Message.Headers.Contains(Composer.RepeatHeader))), "a duplicate is marked"),
            (Outbox.Status(test.Bank, db).Failed == 0 && !Directory.Exists(Path.Combine(test.Folder.Inbox, "rejected")), "nothing failed or was rejected"),
        ];
        return checks.Where(check => !check.Holds).Select(check => check.Guarantee).ToList();
    });

    private static bool IsRecall(ReceivedMail mail) => mail.Message.Subject?.StartsWith("Recall:", StringComparison.Ordinal) == true;

    private (int Runs, int Entries, int Others) Rows() => test.Bank.Store.Read(db => (
        db.Runs.Count(),
        db.Set<AuditEntry>().Count(),
        db.StockEntries.Count() + db.Handouts.Count() + db.Lots.Count(lot => lot.Status != LotStatus.Available)));

    private void Drop(string name, string[] lines) => test.DropInInbox(name, string.Join('\n', lines) + '\n');
}
