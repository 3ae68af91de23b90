using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

/// <summary>Edits and shortages on a test bank, in a line each.</summary>
internal static class Amended
{
    public static EditRequest EditOf(this TestBank test, string agency) => new(test.Request().Period, agency, new Cause("It asked", "test"));

    public static RunOutcome Edit(this TestBank test, string agency, string lot, double pounds, string from = null, DateOnly? visit = null) =>
        OrderEdits.Make(test.Bank, test.EditOf(agency), new LineChange(lot, Pounds.Of(pounds)) { From = from, Visit = visit });

    public static Shortage WriteOff(this TestBank test, string lot, double pounds, bool approved = false) =>
        WriteOffs.Record(test.Bank, lot, Pounds.Of(pounds), "Crushed", "test", approved).Repair;

    public static StoredRun Current(this TestBank test, string period = null) =>
        test.Bank.Store.Read(db => StoredRun.Load(db, RunLookup.Find(db, test.Request(period).Period)));

    /// <summary>Each agency's pounds of the lot, or of all lots, in order of name.</summary>
    public static double[] PoundsOf(this StoredRun stored, string lot = null) =>
    [
        .. stored.Allocations.Select(share =>
            stored.Lines[share.AgencyId].Where(line => lot is null || stored.Lots[line.LotId].Code == lot).Total(line => line.Pounds).Value),
    ];

    public static string[] ChangedSince(this StoredRun after, StoredRun before) =>
        [.. after.Allocations.Select(share => share.AgencyId).Where(id => !after.LinesByVisit(id).SequenceEqual(before.LinesByVisit(id)))];

    public static string[] Queued(this TestBank test) => test.Bank.Store.Read(db => db.Set<OutboxMessage>()
        .Where(mail => mail.State == MailState.Pending && mail.AgencyId != null).Select(mail => mail.AgencyId).OrderBy(id => id).ToArray());

    /// <summary>As if all that waits had gone, without the cost of its PDFs.</summary>
    public static void MarkMailSent(this TestBank test) => test.Sql("UPDATE outbox SET state = 'sent' WHERE state = 'pending'");
}
