using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;

namespace AllocationOps.Operations.Mail;

/// <summary>
/// Decides from one round's outcomes whether the whole queue must pause. It is immutable, so that a transaction that
/// fails and is tried again starts from the same state.
/// </summary>
/// <param name="Doubts">The unclear and unanswered attempts since a message last went.</param>
/// <param name="MailWent">Whether a message has gone in this round.</param>
internal sealed record ServerJudge(IReadOnlyList<(long Id, Delivery Delivery)> Doubts, bool MailWent)
{
    public static readonly ServerJudge AtStart = new([], MailWent: false);

    /// <summary>After this many unclear refusals in a row, trying more would only harm the sender's name.</summary>
    private const int MaxDoubts = 5;

    /// <summary>Takes in an outcome that has been recorded.</summary>
    public ServerJudge After(Installation bank, FoodBankDb db, long id, Delivery delivery)
    {
        switch (delivery.Verdict)
        {
            case Verdict.Accepted:
                MailPause.End(bank, db);
                Alerts.Resolve(bank, db, Suspects.Alert);
                Suspects.OtherMailWent(bank, db);
                return new ServerJudge([], MailWent: true);
            case Verdict.Unreachable or Verdict.Blocked:
                return Pause(bank, db, delivery);
            case Verdict.Unclear when Suspects.Refused(db, id):
                OutboxResults.Fail(db, [id]);
                return this;
            case Verdict.Unclear or Verdict.Unknown:
                ServerJudge next = this with { Doubts = [.. Doubts, (id, delivery)] };
                bool unansweredAgain = delivery.Verdict == Verdict.Unknown && Doubts.Count > 0;
                bool enough = delivery.Hint == Hint.Sender || unansweredAgain || next.Doubts.Count >= MaxDoubts;
                return enough ? next.Pause(bank, db, delivery) : next;
            default:
                return this;
        }
    }

    /// <summary>Settles the doubts that are left when no other message is due that could settle them.</summary>
    public ServerJudge AtEndOfQueue(Installation bank, FoodBankDb db)
    {
        List<OutboxMessage> refused = Suspects.Waiting(db, RefusedIds());
        if (refused.Count == 0)
        {
            return this;
        }

        if (MailWent && Doubts.All(doubt => doubt.Delivery.Hint == Hint.Recipient))
        {
            OutboxResults.Fail(db, RefusedIds());
            return this with { Doubts = [] };
        }

        // The alert is the other mail: whether it goes shows whose fault this is.
        bool staffUntried = bank.Settings.Mail.ReachesStaff && refused.TrueForAll(message => message.AgencyId is not null);
        if (staffUntried && AlertStaff(bank, db, refused))
        {
            return this;
        }

        return Doubts.Count > 1 ? Pause(bank, db, Doubts[^1].Delivery) : this;
    }

    private static bool AlertStaff(Installation bank, FoodBankDb db, List<OutboxMessage> refused)
    {
        OutboxMessage first = refused.MinBy(message => message.Id)!;
        return Alerts.Raise(bank, db, $"{Suspects.Alert}{first.Id}:{first.QueuedAt:O}", "The mail server refused some mail",
            $"{Words.Count(refused.Count, "message was", "messages were")} refused. {first.Problem}\n"
            + $"Refused mail is tried again, and another alert names any that fails.");
    }

    private List<long> RefusedIds() =>
        [.. Doubts.Where(doubt => doubt.Delivery.Verdict == Verdict.Unclear).Select(doubt => doubt.Id)];

    private ServerJudge Pause(Installation bank, FoodBankDb db, Delivery cause)
    {
        // The pause takes the place of their own delays. They go behind the mail that has not been tried.
        foreach (OutboxMessage message in Suspects.Waiting(db, RefusedIds()))
        {
            (message.DueAt, message.Attempts) = (bank.UtcNow, Math.Max(0, message.Attempts - 1));
        }

        Suspects.ForgetEvidence(db);
        MailPause.Begin(bank, db, $"{cause.Problem}", needsStaff: cause.Verdict is Verdict.Blocked or Verdict.Unclear);
        return AtStart;
    }
}
