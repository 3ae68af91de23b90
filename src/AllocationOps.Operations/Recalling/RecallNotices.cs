using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;

namespace AllocationOps.Operations.Recalling;

/// <summary>Decides who is told of a recall.</summary>
internal static class RecallNotices
{
    /// <summary>One line for each agency and lot whose food has or may have left the building.</summary>
    public static List<RecallLine> Trace(Installation bank, FoodBankDb db, long recallId, IEnumerable<Lot> lots)
    {
        DateOnly today = bank.Today;
        DateOnly LastDay(TraceRow row) => row.Date ?? (row.Period.LastDay > today && row.Period.FirstDay <= today ? today : row.Period.LastDay);

        return
        [
            .. from row in Traces.Of(bank, db, lots.Select(lot => lot.Id))
               where row.MayHaveLeft
               group row by (row.Agency, row.LotId) into rows
               select new RecallLine
               {
                   RecallId = recallId,
                   AgencyId = rows.Key.Agency,
                   LotId = rows.Key.LotId,
                   Pounds = rows.Total(row => row.Pounds + row.Withdrawn),
                   FirstDay = rows.Min(row => row.Date ?? row.Period.FirstDay),
                   LastDay = rows.Max(LastDay),
                   Collected = rows.All(row => row.State == FoodState.Collected),
               },
        ];
    }

    /// <summary>Queues the notice for each agency that has not had it, or that turns out to have food of which it was not told.</summary>
    public static void Send(Installation bank, FoodBankDb db, long recallId)
    {
        db.SaveChanges();
        var merges = new Merges(db);
        List<RecallNotice> notices = [.. db.Set<RecallNotice>().Where(notice => notice.RecallId == recallId)];
        ILookup<(string, long), RecallLine> told = db.Set<RecallLine>().Where(line => line.RecallId == recallId).AsEnumerable()
            .ToLookup(line => (merges.AgencyOf(line.AgencyId), line.LotId));
        HashSet<string> haveNews = [];
        foreach (RecallLine line in Trace(bank, db, recallId, [.. db.Lots.Where(lot => lot.RecallId == recallId)]))
        {
            RecallLine[] earlier = [.. told[(line.AgencyId, line.LotId)]];
            if (line.Pounds <= earlier.Total(other => other.Pounds))
            {
                continue;
            }

            if (!notices.Exists(notice => notice.AgencyId == line.AgencyId))
            {
                notices.Add(db.Add(new RecallNotice { RecallId = recallId, AgencyId = line.AgencyId }).Entity);
            }

            db.RemoveRange(earlier);
            db.Add(line);
            haveNews.Add(line.AgencyId);
        }

        // An answer does not cover food of which the agency had not been told.
        foreach (RecallNotice notice in notices.Where(notice => haveNews.Contains(merges.AgencyOf(notice.AgencyId))))
        {
            (notice.StillHas, notice.AnsweredAt) = (null, null);
        }

        IEnumerable<string> unanswered = notices.Where(notice => notice.AnsweredAt is null).Select(notice => merges.AgencyOf(notice.AgencyId));
        Queue(bank, db, recallId, [.. unanswered], haveNews, merges);
        db.SaveChanges();
    }

    private static void Queue(Installation bank, FoodBankDb db, long recallId, List<string> agencyIds, HashSet<string> haveNews, Merges merges)
    {
        if (bank.Settings.Mail.Transport == MailTransport.Off)
        {
            return;
        }

        ILookup<string, MailState> mailed = db.Set<OutboxMessage>().Where(message => message.RecallId == recallId)
            .Select(message => new { message.AgencyId, message.State }).AsEnumerable()
            .ToLookup(message => merges.AgencyOf(message.AgencyId!), message => message.State);

        // A message that still waits is worded when it goes, so it will hold the news.
        bool IsOwed(string id) => !mailed.Contains(id) || (haveNews.Contains(id) && !mailed[id].Contains(MailState.Pending));
        db.AddRange(
            from agency in db.Agencies.Where(agency => agencyIds.Contains(agency.Id) && agency.Email != "").OrderBy(agency => agency.Id).ToList()
            where IsOwed(agency.Id)
            select new OutboxMessage
            {
                Kind = MailKind.Recall,
                RecallId = recallId,
                AgencyId = agency.Id,
                Recipients = agency.Email,
                QueuedAt = bank.UtcNow,
            });
    }
}
