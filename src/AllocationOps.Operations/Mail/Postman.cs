using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Voices;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace AllocationOps.Operations.Mail;

/// <summary>What one round of sending did. Warnings are about text that a PDF could not print.</summary>
internal sealed record SendReport(int Sent, int NotSent, IReadOnlyList<string> Warnings);

/// <summary>
/// Sends the outbox. One transaction records the last batch and claims the next. Over SMTP a batch is one message,
/// so a crash leaves at most one outcome unknown.
/// </summary>
internal sealed class Postman(Installation bank, ITransport transport, Claimant me)
{
    private const int TriesToRecord = 30;

    /// <summary>Making PDFs is most of the work of filling a folder, so that many of a batch share the cores.</summary>
    private const int MadeTogether = 8;

    private readonly ILogger log = bank.Logs.CreateLogger<Postman>();
    private readonly Composer composer = new(bank, marksRepeats: !transport.NeverDuplicates);
    private readonly Dictionary<long, Delivery> unrecorded = [];

    private ServerJudge judge = ServerJudge.AtStart;

    /// <summary>
    /// Sends all that is due, waiting out the rate limit, and returns when nothing more can go or when cancelled.
    /// With now, retry delays and a pause are ignored, once.
    /// </summary>
    public static async Task<SendReport> SendDueAsync(Installation bank, bool now, CancellationToken cancellation)
    {
        if (bank.Settings.Mail.Transport == MailTransport.Off)
        {
            return new SendReport(0, 0, []);
        }

        if (now && bank.Store.Read(Outbox.Waiting) > 0)
        {
            bank.Store.Write(db =>
            {
                MailPause.Shorten(bank, db);

                // Mail that has not been tried stays ahead of the retries.
                DateTime due = bank.UtcNow;
                db.Set<OutboxMessage>().Where(message => message.State == MailState.Pending && message.DueAt > due)
                    .ExecuteUpdate(set => set.SetProperty(message => message.DueAt, due));
            });
        }

        if (!bank.Store.Read(db => OutboxClaims.AnyWork(bank, db)))
        {
            return new SendReport(0, 0, []);
        }

        using Activity? span = Telemetry.Spans.StartActivity("send mail");
        using var me = new Claimant(bank);
        await using ITransport transport = ITransport.For(bank);
        SendReport report = await new Postman(bank, transport, me).SendAsync(cancellation);
        me.Retire();
        FolderTransport.Prune(bank);
        return report;
    }

    /// <summary>Sends a test message at once, by default to the staff, and returns where it went. Success ends a pause.</summary>
    public static async Task<string> SendTestAsync(Installation bank, string? to, CancellationToken cancellation)
    {
        RefuseIfOff(bank);
        if (Addresses.Parse(to ?? bank.Settings.Mail.Staff) is not [_, ..])
        {
            throw to is null
                ? new InputException($"Give an address to send the test to, or set Mail:Staff.")
                : new InputException($"\"{to}\" is not an address. Write it as you@example.org.");
        }

        var test = new OutboxMessage { Kind = MailKind.Alert, Recipients = Lists.Join(Addresses.Bare(to ?? bank.Settings.Mail.Staff)), QueuedAt = bank.UtcNow };
        Letter letter = Letter.Plain(bank, "Test message", ["Mail from AllocationOps reaches this address. Nothing needs doing."]);
        using MimeMessage message = new Composer(bank, marksRepeats: false).Envelop(test, letter);
        await using ITransport transport = ITransport.For(bank);
        Delivery delivery = await transport.DeliverAsync(message, Composer.FileName(test, "test"), cancellation);
        IEnumerable<Message> refusals = delivery.Refusals.Select(Message (refusal) => $"{refusal.Address}: {refusal.Problem}");
        if ((delivery.Problem ?? refusals.FirstOrDefault()) is Message problem)
        {
            throw new OperationException($"The test message did not go. {problem}");
        }

        if (bank.Store.Read(db => MailPause.Holds(bank, db)))
        {
            bank.Store.Write(db => MailPause.Shorten(bank, db));
        }

        return Lists.Join(message.To.Mailboxes.Select(mailbox => mailbox.Address));
    }

    public static void RefuseIfOff(Installation bank)
    {
        if (bank.Settings.Mail.Transport == MailTransport.Off)
        {
            throw new InputException($"Mail:Transport is off. Set it to folder or smtp.");
        }
    }

    private async Task<SendReport> SendAsync(CancellationToken cancellation)
    {
        (int sent, int tried) = (0, 0);
        while (await RecordAndClaimAsync(cancellation) is var batch && (batch.Messages.Count > 0 || batch.Wait is not null))
        {
            if (batch.Wait is TimeSpan wait)
            {
                // Timers count whole milliseconds, and waking early would spin.
                await Task.Delay(wait + TimeSpan.FromMilliseconds(2), bank.Time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            foreach (OutboxMessage[] together in batch.Messages.Chunk(MadeTogether).TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                Delivery[] deliveries = await Task.WhenAll(together.Select(message => OnItsOwnThread(() => AttemptAsync(message, cancellation))));
                foreach ((OutboxMessage message, Delivery delivery) in together.Zip(deliveries))
                {
                    Note(message, delivery);
                }

                tried += deliveries.Length;
                sent += deliveries.Count(delivery => delivery.Verdict == Verdict.Accepted);
                if (deliveries.Any(delivery => delivery.Verdict is Verdict.Unreachable or Verdict.Blocked))
                {
                    break;
                }
            }
        }

        return new SendReport(sent, tried - sent, composer.Warnings);
    }

    /// <summary>Flushing a file blocks its thread. Outside the pool the flushes overlap, and the console's requests do not queue behind them.</summary>
    private static Task<Delivery> OnItsOwnThread(Func<Task<Delivery>> attempt) =>
        Task.Factory.StartNew(attempt, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();

    private void Note(OutboxMessage message, Delivery delivery)
    {
        unrecorded[message.Id] = delivery;
        Telemetry.Mail.Count(delivery.Verdict.Name());
        if (delivery.Verdict != Verdict.Accepted)
        {
            string problem = FrontEnds.CommandLine(bank.Format).Say($"{delivery.Problem}");
            log.LogWarning("Message {MessageId} was not sent ({Verdict}): {Problem}", message.Id, delivery.Verdict.Name(), problem);
        }
    }

    private async Task<Delivery> AttemptAsync(OutboxMessage message, CancellationToken cancellation)
    {
        try
        {
            (MimeMessage mime, string name) = composer.Compose(message);
            using (mime)
            {
                return await transport.DeliverAsync(mime, name, cancellation);
            }
        }
        catch (Exception error)
        {
            // One message that cannot be made must not stop the others.
            log.LogError(error, "Message {MessageId} could not be prepared", message.Id);
            Verdict verdict = error.IsTransient() ? Verdict.Deferred : Verdict.Refused;
            return new Delivery(verdict, $"The message could not be prepared: {error.Explanation()}");
        }
    }

    /// <summary>Giving up on the record of a sent message would send it twice, so a database that is restarting is waited for.</summary>
    private async Task<Batch> RecordAndClaimAsync(CancellationToken cancellation)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                bool stopping = cancellation.IsCancellationRequested;
                (Batch batch, judge) = bank.Store.Write(db => RecordAndClaim(db, stopping));
                unrecorded.Clear();
                return batch;
            }
            catch (Exception error)
                when (error.IsTransient() && !transport.NeverDuplicates && unrecorded.Count > 0 && tries < TriesToRecord && !cancellation.IsCancellationRequested)
            {
                log.LogWarning("The outcome of a message could not be recorded yet: {Problem}", error.ForLog(bank));
                await Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None);
            }
        }
    }

    private (Batch, ServerJudge) RecordAndClaim(FoodBankDb db, bool stopping)
    {
        OutboxResults.Record(bank, db, me, unrecorded, transport.NeverDuplicates);
        OutboxClaims.Recover(bank, db, me);
        ServerJudge next = judge;
        if (unrecorded.LastOrDefault() is (long id, Delivery last) && !(stopping && last.Verdict != Verdict.Accepted))
        {
            next = next.After(bank, db, id, last);
        }

        if (stopping)
        {
            return (new Batch([]), next);
        }

        Batch Take() => OutboxClaims.Take(bank, db, me, many: transport.NeverDuplicates);
        Batch batch = Take();
        if (batch is { Messages: [], Wait: null })
        {
            // Either step may queue an alert.
            next = next.AtEndOfQueue(bank, db);
            OutboxResults.ReportFailures(bank, db);
            batch = Take();
        }

        return (batch, next);
    }
}
