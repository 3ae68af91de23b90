using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Mail;

/// <summary>Decides who is told about a run. Each method runs in the run's transaction, once its rows and statuses are saved.</summary>
internal static class RunMail
{
    /// <param name="changed">If given, only these agencies can have news, besides those whose mail had yet to go.</param>
    public static void Released(Installation bank, FoodBankDb db, Run run, bool mail, IEnumerable<string>? changed = null)
    {
        List<OutboxMessage> history = AgencyMailOfPeriod(db, run);
        IEnumerable<string> waiting = history.Where(message => message.State is not (MailState.Sent or MailState.Dropped))
            .Select(message => message.AgencyId!);
        HashSet<string>? only = changed?.Concat(waiting).ToHashSet();
        DropWaiting(MailOf(db, RunsOfPeriod(db, run)), $"Revision {run.Revision} was released before it was sent.");
        if (!mail || bank.Settings.Mail.Transport == MailTransport.Off)
        {
            return;
        }

        var told = new ToldShares(bank, db, history) { Only = only?.ToList() };
        ILookup<string?, OutboxMessage> ofAgency = history.ToLookup(message => message.AgencyId);
        var queued = new List<OutboxMessage>();
        foreach ((string agencyId, string addresses, ShareReason reason) in Reachable(db, run).Where(agency => only?.Contains(agency.Id) ?? true))
        {
            bool isNews = told.Anything(agencyId) ? !told.Exactly(agencyId, run.Id) : run.HasFood && reason != ShareReason.NotCollectionDay;
            if (isNews)
            {
                queued.Add(Share(bank, run, agencyId, addresses, told.Pounds(agencyId)));
            }
            else
            {
                // One of its addresses has the unchanged share; another was still waiting for it.
                queued.AddRange(Unreached([.. ofAgency[agencyId]]).Select(lost => Share(bank, run, agencyId, lost.Recipients, lost.ToldPounds) with { Except = lost.Except }));
            }
        }

        db.InsertAll(queued);
        TellStaff(bank, db, run, run.Kind == RunKind.First ? MailKind.First : MailKind.Revised);
    }

    public static void Drafted(Installation bank, FoodBankDb db, Run run)
    {
        DropWaiting(MailOf(db, RunsOfPeriod(db, run).Where(other => other.ReleasedAt == null)), $"A newer draft replaced it.");
        TellStaff(bank, db, run, MailKind.Draft);
    }

    public static void Cancelled(Installation bank, FoodBankDb db, Run run, bool mail)
    {
        DropWaiting(db.Set<OutboxMessage>().Where(message => message.RunId == run.Id), $"Its run was cancelled before it was sent.");
        if (!mail || run.ReleasedAt is null || bank.Settings.Mail.Transport == MailTransport.Off)
        {
            return;
        }

        var told = new ToldShares(bank, db, AgencyMailOfPeriod(db, run), countSaved: true);
        db.InsertAll([
            .. Reachable(db, run).Where(agency => told.OfFood(agency.Id)).Select(agency => new OutboxMessage
            {
                Kind = MailKind.Cancelled,
                RunId = run.Id,
                AgencyId = agency.Id,
                ToldPounds = told.Pounds(agency.Id),
                Recipients = agency.Addresses,
                QueuedAt = bank.UtcNow,
            }),
        ]);
        TellStaff(bank, db, run, MailKind.Cancelled);
    }

    /// <summary>The run's agencies that are active and have an address, in order of id.</summary>
    public static IReadOnlyList<(string Id, string Addresses, ShareReason Reason)> Reachable(FoodBankDb db, Run run)
    {
        var rows = db.Allocations.Where(row => row.RunId == run.Id && row.Reason != ShareReason.Inactive)
            .Select(row => new { Id = row.AgencyId, row.Reason }).ToList();
        Dictionary<string, string> addresses = new Merges(db).AddressesOf(db, [.. rows.Select(row => row.Id)]);
        return
        [
            .. rows.Where(row => addresses.GetValueOrDefault(row.Id, "").Length > 0)
                .OrderBy(row => row.Id, StringComparer.Ordinal).Select(row => (row.Id, addresses[row.Id], row.Reason)),
        ];
    }

    /// <summary>Oldest first, over all of the period's revisions.</summary>
    public static List<OutboxMessage> AgencyMailOfPeriod(FoodBankDb db, Run run) =>
        [.. MailOf(db, RunsOfPeriod(db, run)).AsNoTracking().Where(message => message.AgencyId != null)
            .OrderBy(message => message.RunId).ThenBy(message => message.Id)];

    public static OutboxMessage Share(Installation bank, Run run, string agencyId, string addresses, Pounds? told) => new()
    {
        Kind = told is null ? MailKind.First : MailKind.Revised,
        RunId = run.Id,
        AgencyId = agencyId,
        ToldPounds = told,
        Recipients = addresses,
        QueuedAt = bank.UtcNow,
    };

    public static void DropWaiting(IQueryable<OutboxMessage> messages, Message why) =>
        messages.Where(message => message.State == MailState.Pending || message.State == MailState.Failed)
            .ExecuteUpdate(set => set.SetProperty(message => message.State, MailState.Dropped).SetProperty(message => message.Problem, why));

    /// <summary>Inactive agencies are never mailed, so staff must tell those whose promised food is being taken away.</summary>
    public static IEnumerable<Message> InactiveWarning(FoodBankDb db, long? runId, IEnumerable<string> keeping)
    {
        IQueryable<Agency> agencies = Merges.Unmerged(db);
        string[] names =
        [
            .. db.Allocations.Where(row => row.RunId == runId && row.Pounds > Pounds.Zero && agencies.Any(agency => agency.Id == row.AgencyId && !agency.Active))
                .Select(row => new { row.AgencyId, row.Name }).AsEnumerable().ExceptBy(keeping, row => row.AgencyId).Select(row => row.Name).Order(StringComparer.Ordinal),
        ];
        return names.Length == 0 ? [] : [$"No longer active, and so not mailed that their food is withdrawn: {Words.Series(names)}. Tell them another way."];
    }

    /// <summary>One agency's copies for single addresses that have not gone, even if an earlier revision dropped them.</summary>
    private static IEnumerable<OutboxMessage> Unreached(List<OutboxMessage> history) => history.Where((message, at) =>
        message.Except.Length > 0 && message.State is MailState.Pending or MailState.Failed or MailState.Dropped
        && !history.Skip(at + 1).Any(later => later.Except.Length == 0 ? later.State == MailState.Sent : later.Recipients == message.Recipients));

    private static void TellStaff(Installation bank, FoodBankDb db, Run run, MailKind kind)
    {
        if (bank.Settings.Mail.ReachesStaff)
        {
            db.InsertAll([new OutboxMessage { Kind = kind, RunId = run.Id, Recipients = bank.Settings.Mail.Staff, QueuedAt = bank.UtcNow }]);
        }
    }

    private static IQueryable<Run> RunsOfPeriod(FoodBankDb db, Run run) => db.Runs.Where(other => other.Period == run.Period);

    private static IQueryable<OutboxMessage> MailOf(FoodBankDb db, IQueryable<Run> runs)
    {
        List<long?> ids = [.. runs.Select(run => (long?)run.Id)];
        return db.Set<OutboxMessage>().Where(message => ids.Contains(message.RunId));
    }
}
