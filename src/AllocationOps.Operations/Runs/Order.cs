using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>One agency's food in one run, by visit and lot.</summary>
/// <param name="Calendar">Its visits as the run stored them, in order. Empty with no calendar.</param>
internal sealed record Order(IReadOnlyList<PlanLine> Lines, IReadOnlyList<DateOnly> Calendar)
{
    public static readonly Order None = new([], []);

    /// <summary>Its visits in order, with those that its lines have kept from a calendar that it no longer has.</summary>
    public IReadOnlyList<DateOnly> Visits => [.. Calendar.Union(Lines.Select(line => line.Visit).OfType<DateOnly>()).Order()];

    /// <summary>By agency id, for every agency in the run or for those given. Empty when there is no run.</summary>
    /// <param name="lotIds">Reads only the lines of these lots.</param>
    public static Dictionary<string, Order> AllIn(
        FoodBankDb db, long? runId, IReadOnlyCollection<string>? agencyIds = null, IReadOnlyCollection<long>? lotIds = null)
    {
        IQueryable<Allocation> shares = db.Allocations.Where(row => row.RunId == runId);
        IQueryable<AllocationLine> lineRows = db.AllocationLines.AsNoTracking().Where(line => line.RunId == runId);
        IQueryable<VisitLine> partRows = db.VisitLines.AsNoTracking().Where(line => line.RunId == runId);
        if (agencyIds is not null)
        {
            shares = shares.Where(row => agencyIds.Contains(row.AgencyId));
            lineRows = lineRows.Where(line => agencyIds.Contains(line.AgencyId));
            partRows = partRows.Where(line => agencyIds.Contains(line.AgencyId));
        }

        if (lotIds is not null)
        {
            lineRows = lineRows.Where(line => lotIds.Contains(line.LotId));
            partRows = partRows.Where(line => lotIds.Contains(line.LotId));
        }

        ILookup<string, AllocationLine> lines = lineRows.ToLookup(line => line.AgencyId);
        ILookup<string, VisitLine> parts = partRows.ToLookup(line => line.AgencyId);
        return shares.Select(row => new { Id = row.AgencyId, row.Visits })
            .ToDictionary(row => row.Id, row => new Order(StoredRun.Split(lines[row.Id], parts[row.Id]), DateLists.Split(row.Visits)));
    }

    public static Order Of(StoredRun stored, Allocation share) => new(stored.LinesByVisit(share.AgencyId), DateLists.Split(share.Visits));

    /// <summary>Food that was promised before the agency's visits were planned leaves at its first. Null means any day.</summary>
    public DateOnly? VisitOf(PlanLine line) => line.Visit ?? (Calendar.Count > 0 ? Calendar[0] : null);

    public IEnumerable<PlanLine> At(DateOnly? visit) => Lines.Where(line => VisitOf(line) == visit);

    /// <summary>The visit that a receipt names, or else the last one up to its date. Null if it speaks of the whole period.</summary>
    public DateOnly? VisitOf(Receipt receipt)
    {
        IReadOnlyList<DateOnly> visits = Visits;
        if (receipt.Visit is not null || visits.Count == 0)
        {
            return receipt.Visit;
        }

        if (receipt.Date is not DateOnly date)
        {
            return visits.Count == 1 && !At(null).Any() ? visits[0] : null;
        }

        // Declining between two visits says nothing about the one that has passed.
        bool onlyDeclines = receipt is { Declined: true, Pounds.Hundredths: 0 };
        return onlyDeclines ? visits.FirstOrDefault(visit => visit >= date, visits[^1]) : VisitUpTo(date);
    }

    /// <summary>Its last visit up to a day, or else its first. Null if it has none.</summary>
    public DateOnly? VisitUpTo(DateOnly day) => Visits is [var first, ..] visits ? visits.LastOrDefault(visit => visit <= day, first) : null;
}
