using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Merging;

/// <param name="Name">That of the agency that stays.</param>
/// <param name="Taken">What it took over from the merged record.</param>
internal sealed record MergeResult(string From, string Into, string Name, IReadOnlyList<string> Taken, IReadOnlyList<Message> Warnings)
{
    public string InWords() => $"Merged {From} into {(Into == Name ? Name : $"{Into} ({Name})")}" +
        (Taken.Count == 0 ? "." : $", which took over its {Words.Series(Taken, most: 20)}.");
}

/// <summary>Makes two records of one agency into one. No run, receipt or mail changes: see <see cref="Merges"/>.</summary>
internal sealed class AgencyMerge(Installation bank, FoodBankDb db, Agency from, Agency into)
{
    private readonly List<string> taken = [];
    private readonly List<Message> warnings = [];

    public static MergeResult Run(Installation bank, string from, string into, string actor)
    {
        // Checked before the write too, so that a refusal leaves no new data folder behind.
        bank.Store.Read(db => Find(db, from, into));
        return bank.Store.Write(db =>
        {
            (Agency merged, Agency kept) = Find(db, from, into);
            MergeResult result = new AgencyMerge(bank, db, Tracked(db, merged), Tracked(db, kept)).Apply();
            AuditLog.Record(bank, db, actor, result.InWords());
            return result;
        });
    }

    /// <summary>The two agencies, if they can be merged.</summary>
    public static (Agency From, Agency Into) Find(FoodBankDb db, string from, string into)
    {
        var agencies = new AgencyLookup(db);
        (Agency merged, Agency kept) = (agencies.GetRecord(from), agencies.AgencyOf(agencies.GetRecord(into)));
        Agency current = agencies.AgencyOf(merged);
        if (current == kept)
        {
            throw new InputException($"\"{from}\" and \"{into}\" are one agency already: {kept.Title()}. Name two different agencies.");
        }

        return current == merged
            ? (merged, kept)
            : throw new InputException($"{merged.Title()} has been merged into {current.Title()}. If that is the same agency too, merge {current.Id}.");
    }

    private static Agency Tracked(FoodBankDb db, Agency agency) => db.Agencies.Include(row => row.Overrides).Single(row => row.Id == agency.Id);

    private MergeResult Apply()
    {
        WarnOfLiveRuns();
        FillBlanks();
        MoveDates();
        MoveDemandRequest();
        WarnOfLiveRuns();
        if (from.Active && !into.Active)
        {
            into.Active = true;
            warnings.Add($"{into.Name} was inactive and {from.Name} was active, so the merged agency is active.");
        }

        from.Active = false;
        Merges.Record(db, from.Id, into.Id);
        return new MergeResult(from.Id, into.Id, into.Name, taken, warnings);
    }

    /// <summary>A record made by a rename has only the columns of one file. A plain rename would have kept the rest.</summary>
    private void FillBlanks()
    {
        if (!VisitCalendar.HasCalendar(into) && VisitCalendar.HasCalendar(from))
        {
            UsualDays.Of(from).StoreIn(into);
            (into.AddedVisits, into.DroppedVisits) = (from.AddedVisits, from.DroppedVisits);
            taken.Add("collection days");
        }

        var scale = new Rescaling(from.Per == Basis.Visit ? from : into, bank.Settings.Schedule.Cadence, from.Per, into.Per);
        into.Email = Fill("email", into.Email, from.Email, blank: "");
        (into.Demand, into.People) = Fill("need", (into.Demand, into.People), (scale.Of(from.Demand), from.People), blank: (null, null));

        // Staff may have closed the duplicate to stop its share.
        into.Capacity = Fill("capacity", into.Capacity, from.Capacity == Pounds.Zero ? null : scale.Of(from.Capacity), blank: null);
        into.Refrigerated = Fill("refrigerator space", into.Refrigerated, scale.OfColdSpace(from.Refrigerated), blank: null);
        into.Frozen = Fill("freezer space", into.Frozen, scale.OfColdSpace(from.Frozen), blank: null);
        into.Programs = Fill("programs", into.Programs, from.Programs, blank: "");
        TakeWishes();
        into.Time = Fill("time", into.Time, from.Time, blank: "");
        into.County = Fill("county", into.County, from.County, blank: "");
        into.Address = Fill("address", into.Address, from.Address, blank: "");
        into.Contact = Fill("contact", into.Contact, from.Contact, blank: "");
        into.Phone = Fill("phone", into.Phone, from.Phone, blank: "");
        into.Notes = Fill("notes", into.Notes, from.Notes, blank: "");
        WarnOfLostItems("days", $"{UsualDays.Of(from)}", $"{UsualDays.Of(into)}");
        WarnOfLostItems("email", from.Email, into.Email);
        WarnOfLostItems("programs", from.Programs, into.Programs);
        WarnOfLostItems("excludes", from.Excludes, into.Excludes);
        WarnOfLostItems("more", from.More, into.More);
        WarnOfLostItems("less", from.Less, into.Less);
    }

    /// <summary>A food that both records mark keeps the mark of the one that stays. Staff's exclusions fill only a blank list.</summary>
    private void TakeWishes()
    {
        string[] unmarked = [.. from.MarkedFoods().Where(food => into.MarkOf(food) == WishMark.Usual && !into.MarkedItself(food))];
        string byStaff = Lists.Join(Lists.Split(from.Excludes).Where(from.IsExcludedByStaff));
        if (into.Excludes.Length == 0)
        {
            into.Excludes = Fill("excludes", into.Excludes, byStaff, blank: "");
            Array.ForEach(Lists.Split(byStaff), food => into.Mark(food, WishMark.None, byAgency: false));
        }

        string[] wishes = [.. unmarked.Where(food => !from.IsExcludedByStaff(food))];
        Array.ForEach(wishes, food => into.Mark(food, from.MarkOf(food), from.MarkedItself(food)));
        if (wishes.Length > 0)
        {
            taken.Add("wishes");
        }
    }

    private T Fill<T>(string what, T own, T other, T blank)
    {
        if (!Equals(own, blank) || Equals(other, blank))
        {
            return own;
        }

        taken.Add(what);
        return other;
    }

    private void WarnOfLostItems(string column, string merged, string kept)
    {
        if (Lists.Split(merged).Except(Lists.Split(kept), NameComparer.Instance).ToList() is [_, ..] lost)
        {
            warnings.Add($"Under {column}, {from.Name} also had {Words.Series(lost)}. If that still holds, add it to {into.Name}.");
        }
    }

    private void MoveDates()
    {
        bool HasSameDates(AgencyOverride row) => into.Overrides.Exists(own =>
            (own.From, own.To, own.ReportedAt is null) == (row.From, row.To, row.ReportedAt is null));

        List<long> moved = [];
        foreach (AgencyOverride row in from.Overrides)
        {
            if (!HasSameDates(row))
            {
                moved.Add(row.Id);
                if (row is { To: null, Capacity.Hundredths: 0 })
                {
                    warnings.Add($"{from.Name} was closed from {row.From:O} until further notice, and so now is {into.Name}. " +
                        $"If it is open, remove those dates.");
                }
            }
            else if (!(row.To < bank.Today))
            {
                warnings.Add($"Both had dates that start on {row.From:O}. Those of {into.Name} were kept.");
            }
        }

        string intoId = into.Id;
        if (db.AgencyOverrides.Where(row => moved.Contains(row.Id)).ExecuteUpdate(set => set.SetProperty(row => row.AgencyId, intoId)) > 0)
        {
            taken.Add("closures and special days");
        }
    }

    /// <summary>An agency has at most one, so the later of the two stays.</summary>
    private void MoveDemandRequest()
    {
        (string fromId, string intoId) = (from.Id, into.Id);
        IQueryable<DemandRequest> both = db.Set<DemandRequest>().Where(request => request.AgencyId == fromId || request.AgencyId == intoId);
        long? latest = both.Max(request => (long?)request.Id);
        both.Where(request => request.Id != latest).ExecuteDelete();
        if (both.Where(request => request.AgencyId == fromId).ExecuteUpdate(set => set.SetProperty(request => request.AgencyId, intoId)) > 0)
        {
            taken.Add("request for another need");
        }
    }

    private void WarnOfLiveRuns()
    {
        (DateOnly today, string fromId, string intoId) = (bank.Today, from.Id, into.Id);
        List<Run> live =
        [
            .. db.Runs.AsNoTracking().Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.LastDay >= today)
                .OrderBy(run => run.FirstDay).ThenBy(run => run.Id),
        ];
        foreach (Run run in live)
        {
            Pounds PoundsOf(string id) => db.Allocations.Where(row => row.RunId == run.Id && row.AgencyId == id).Select(row => row.Pounds).FirstOrDefault();

            (Pounds merged, Pounds kept) = (PoundsOf(fromId), PoundsOf(intoId));
            if (merged > Pounds.Zero)
            {
                warnings.Add(
                    run.Status == RunStatus.Draft ? $"The draft of {run.Period} gives {from.Name} {merged}. Revise it before you release it."
                    : kept == Pounds.Zero ? (Message)$"The run for {run.Period} gives {from.Name} {merged}. That stands, as the share of {into.Name}."
                    : $"The run for {run.Period} still gives two shares: {merged} to {from.Name} and {kept} to {into.Name}. " +
                        $"Revise it to make them one. Food that has been collected counts toward that share.");
            }

            if (db.Adjustments.Any(row => row.RunId == run.Id && row.AgencyId == fromId))
            {
                warnings.Add($"{from.Name} is pinned or left out in {run.Period}. When you revise it, do the same for {into.Name} if that still holds.");
            }
        }
    }
}
