using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Mail;

/// <summary>Queues mail again because staff asked. Each method returns how many messages it queued.</summary>
internal static class Resending
{
    /// <summary>All that has failed, to the addresses now on file.</summary>
    public static int Failed(Installation bank, string actor) => Queue(bank, actor, db =>
    {
        List<OutboxMessage> failed = [.. db.Set<OutboxMessage>().Where(message => message.State == MailState.Failed)];
        failed.ForEach(message => Revive(bank, message));
        return failed.Count;
    });

    /// <summary>The period's released run (by default the latest), to one agency or to all, whether or not they have had it.</summary>
    public static int Shares(Installation bank, Period? period, string? agencyId, string actor) => Queue(bank, actor, db =>
    {
        Run run = db.Runs.Where(run => run.Status == RunStatus.Released && (period == null || run.Period == period))
            .OrderByDescending(run => run.FirstDay).FirstOrDefault()
            ?? throw new InputException(
                $"{(period is null ? "There is" : $"{period} has")} no released run to mail. {new UpkeepRemedy.FindRunToMail()}");
        List<string?> records = agencyId is null ? [] : [.. new AgencyLookup(db).RecordsOf(agencyId).Select(record => record.Id)];
        var agencies = RunMail.Reachable(db, run)
            .Where(agency => agencyId is null ? agency.Reason != ShareReason.NotCollectionDay : records.Contains(agency.Id)).ToList();
        if (agencyId is not null && agencies.Count == 0)
        {
            throw new InputException(
                $"\"{agencyId}\" is not an active agency with an address in the run for {run.Period}. "
                + $"{new UpkeepRemedy.FindAddresses()}");
        }

        var told = new ToldShares(bank, db, RunMail.AgencyMailOfPeriod(db, run));
        ILookup<string?, OutboxMessage> earlier = db.Set<OutboxMessage>().AsNoTracking().Where(message => message.RunId == run.Id)
            .ToLookup(message => message.AgencyId);

        // The fresh copy takes the place of any that has not gone.
        RunMail.DropWaiting(
            db.Set<OutboxMessage>().Where(message => message.RunId == run.Id && message.AgencyId != null && (agencyId == null || records.Contains(message.AgencyId))),
            $"It was queued again.");
        db.InsertAll([
            .. agencies.Select(agency => RunMail.Share(bank, run, agency.Id, agency.Addresses,
                told.Exactly(agency.Id, run.Id) ? earlier[agency.Id].MaxBy(message => message.Id)?.ToldPounds : told.Pounds(agency.Id))),
        ]);
        return agencies.Count;
    });

    private static void Revive(Installation bank, OutboxMessage message) =>
        (message.State, message.QueuedAt, message.DueAt, message.Attempts, message.Reported) = (MailState.Pending, bank.UtcNow, OutboxMessage.AtOnce, 0, false);

    private static int Queue(Installation bank, string actor, Func<FoodBankDb, int> queue)
    {
        Postman.RefuseIfOff(bank);
        return bank.Store.Write(db =>
        {
            int count = queue(db);
            db.SaveChanges();
            if (count > 0)
            {
                AuditLog.Record(bank, db, actor, $"Queued {Words.Count(count, "message")} to be sent again.");
            }

            OutboxResults.ResolveFailures(bank, db);
            return count;
        });
    }
}
