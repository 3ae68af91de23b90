using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;

namespace AllocationOps.Operations.Mail;

/// <summary>Records what became of attempts: what is retried and when, what has failed, and what staff are told.</summary>
internal static class OutboxResults
{
    private const int MostNamed = 25;

    /// <summary>Each attempt with no answer may have left a copy, so they are not repeated for days.</summary>
    private const int MostUnanswered = 5;

    private static readonly TimeSpan WarnAfter = TimeSpan.FromHours(4);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(5);

    public static void Record(Installation bank, FoodBankDb db, Claimant me, IReadOnlyDictionary<long, Delivery> deliveries, bool neverDuplicates)
    {
        List<long> ids = [.. deliveries.Keys];
        bool failureUndone = false;
        foreach (OutboxMessage message in db.Set<OutboxMessage>().Where(message => ids.Contains(message.Id)).ToList())
        {
            Delivery delivery = deliveries[message.Id];
            if (message.ClaimedBy == me.Name)
            {
                message.Attempts++;
            }
            else if (!CountsAfterTakeover(message, delivery.Verdict))
            {
                continue;
            }

            failureUndone |= message.State == MailState.Failed;
            string destination = neverDuplicates ? OutboxMessage.Folder : OutboxMessage.Server;
            (message.ClaimedBy, message.TriedAt) = (null, bank.UtcNow);
            message.OutcomeUnknown &= !neverDuplicates;
            SplitOff(bank, db, message, delivery.Refusals);
            Apply(bank, db, message, delivery.Verdict, delivery.Problem);
            message.ClaimedBy = message.State == MailState.Sent ? destination : null;
        }

        db.SaveChanges();
        if (failureUndone)
        {
            ResolveFailures(bank, db);
        }
    }

    /// <summary>
    /// Its sender seems to have died. That counts as an unanswered attempt and sends it to the back of the queue, so that
    /// even senders that are wrong about each other cannot repeat it without end or keep other mail waiting.
    /// </summary>
    public static void Abandoned(Installation bank, OutboxMessage message)
    {
        if (bank.Settings.Mail.Transport == MailTransport.Smtp)
        {
            message.Attempts++;
            message.DueAt = bank.UtcNow;
            message.Problem = $"Its sender stopped, or seemed to, before the server's answer was recorded.";
            message.State = message.OutcomeUnknown && message.Attempts >= MostUnanswered ? MailState.Failed : MailState.Pending;
        }

        message.OutcomeUnknown = true;
    }

    /// <summary>Other mail goes, so the refusals of these messages are their own fault.</summary>
    public static void Fail(FoodBankDb db, List<long> ids)
    {
        Suspects.Waiting(db, ids).ForEach(message => message.State = MailState.Failed);
        db.SaveChanges();
    }

    /// <summary>Closes the alerts about failed mail once none is left.</summary>
    public static void ResolveFailures(Installation bank, FoodBankDb db)
    {
        if (!db.Set<OutboxMessage>().Any(message => message.State == MailState.Failed))
        {
            Alerts.Resolve(bank, db, Outbox.FailureAlert);
        }
    }

    /// <summary>Raises one alert for all of the failures that staff have not heard of.</summary>
    public static void ReportFailures(Installation bank, FoodBankDb db)
    {
        List<OutboxMessage> failed =
            [.. db.Set<OutboxMessage>().Where(message => message.State == MailState.Failed && !message.Reported).OrderBy(message => message.Id)];
        if (failed.Count == 0)
        {
            return;
        }

        failed.ForEach(message => message.Reported = true);
        string key = $"{Outbox.FailureAlert}{Guid.NewGuid():N}";
        string subject = $"{Words.Count(failed.Count, "message")} could not be delivered";
        IEnumerable<Message> named = Outbox.Describe(bank, db, [.. failed.Take(MostNamed)])
            .Select(Message (line) => $"{line.Who} ({line.To}), {line.About}: {line.Problem}");
        string more = failed.Count > MostNamed ? $"\nAnd {failed.Count - MostNamed:N0} more." : "";
        Message text = $"{Message.Join("\n", named)}{more}\n"
            + $"{new UpkeepRemedy.ResendFailedMail()} Until then they have not been told.";

        // Mailing the news that an alert could not be mailed would never end.
        if (failed.TrueForAll(message => message.Kind == MailKind.Alert))
        {
            Alerts.Record(bank, db, key, subject, text);
        }
        else
        {
            Alerts.Raise(bank, db, key, subject, text);
        }
    }

    /// <summary>A sender that was wrongly taken for dead still knows what became of its attempt.</summary>
    private static bool CountsAfterTakeover(OutboxMessage message, Verdict verdict) => message.State switch
    {
        MailState.Pending => true,
        MailState.Sending or MailState.Failed => verdict == Verdict.Accepted,
        _ => false,
    };

    /// <summary>Gives each refused address a row of its own, so that it fails or waits alone. One address at least stays.</summary>
    private static void SplitOff(Installation bank, FoodBankDb db, OutboxMessage message, IReadOnlyList<Refusal> refusals)
    {
        string[] all = Lists.Split(message.Recipients);
        string[] elsewhere = Lists.Split(message.Except);
        List<Refusal> leaving = [.. refusals.Where(refusal => all.Contains(refusal.Address))];
        if (leaving.Count == all.Length)
        {
            leaving.Remove(leaving.MaxBy(refusal => refusal.Verdict)!);
        }

        foreach (Refusal refusal in leaving)
        {
            string others = Lists.Join([.. elsewhere, .. all.Except([refusal.Address])]);
            OutboxMessage own = message with { Id = 0, TriedAt = null, Recipients = refusal.Address, Except = others };
            Apply(bank, db, own, refusal.Verdict is Verdict.Refused or Verdict.Unclear ? Verdict.Refused : Verdict.Deferred, refusal.Problem);
            db.Add(own);
        }

        message.Recipients = Lists.Join(all.Except(leaving.Select(refusal => refusal.Address)));
        message.Except = Lists.Join([.. elsewhere, .. leaving.Select(refusal => refusal.Address)]);
    }

    private static void Apply(Installation bank, FoodBankDb db, OutboxMessage message, Verdict verdict, Message? problem)
    {
        message.Problem = problem;
        message.OutcomeUnknown |= verdict == Verdict.Unknown;
        TimeSpan waited = bank.UtcNow - message.QueuedAt;
        switch (verdict)
        {
            case Verdict.Accepted:
                message.State = MailState.Sent;
                break;
            case Verdict.Unreachable or Verdict.Blocked:
                // Not this message's fault. If it meets the trouble twice it goes to the back all the same, so that it can never block the rest.
                (message.State, message.Attempts) = (MailState.Pending, Math.Max(0, message.Attempts - 1));
                message.DueAt = MailPause.Current(bank, db) is null ? message.DueAt : bank.UtcNow;
                break;
            case Verdict.Refused:
            case Verdict.Unknown when message.Attempts >= MostUnanswered:
            case not Verdict.Unclear when waited >= GiveUpAfter && message.Attempts > 1:
                message.State = MailState.Failed;
                break;
            default:
                (message.State, message.DueAt) = (MailState.Pending, bank.UtcNow + MailPause.BackOff(message.Attempts));
                if (waited >= WarnAfter && message.Attempts > 1 && message.RunId is long runId)
                {
                    Alerts.Raise(bank, db, $"mail-delayed:{runId}", "Mail is delayed",
                        $"Mail to {message.Recipients} has been waiting for {waited.TotalHours:0} hours. {problem}\n"
                        + $"It is tried again for {GiveUpAfter.Days} days. {new UpkeepRemedy.SeeDelayedMail()}");
                }

                break;
        }
    }
}
