using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>How one agency's share differs between two revisions. With equal pounds, it is the food or its visit that differs.</summary>
/// <param name="Reason">Null when the agency is not in the later revision.</param>
internal sealed record ShareChange(string AgencyId, string Name, Pounds Before, Pounds After, ShareReason? Reason)
{
    public Pounds Change => After - Before;

    public static IReadOnlyList<ShareChange> Between(FoodBankDb db, Run before, Run after)
    {
        Dictionary<string, Allocation> Shares(Run run) => db.Allocations.AsNoTracking().Where(row => row.RunId == run.Id).ToDictionary(row => row.AgencyId);
        IQueryable<string> WithLinesOnlyIn(Run run, Run other) => db.AllocationLines
            .Where(line => line.RunId == run.Id && !db.AllocationLines.Any(twin =>
                twin.RunId == other.Id && twin.AgencyId == line.AgencyId && twin.LotId == line.LotId && twin.Pounds == line.Pounds))
            .Select(line => line.AgencyId);
        IQueryable<string> WithVisitLinesOnlyIn(Run run, Run other) => db.VisitLines
            .Where(line => line.RunId == run.Id && !db.VisitLines.Any(twin => twin.RunId == other.Id
                && twin.AgencyId == line.AgencyId && twin.LotId == line.LotId && twin.Visit == line.Visit && twin.Pounds == line.Pounds))
            .Select(line => line.AgencyId);

        IQueryable<string> changed = WithLinesOnlyIn(before, after).Union(WithLinesOnlyIn(after, before))
            .Union(WithVisitLinesOnlyIn(before, after)).Union(WithVisitLinesOnlyIn(after, before));
        (Dictionary<string, Allocation> then, Dictionary<string, Allocation> now) = (Shares(before), Shares(after));
        return
        [
            .. from id in changed.AsEnumerable().Order(StringComparer.Ordinal)
               let later = now.GetValueOrDefault(id)
               select new ShareChange(id, (later ?? then[id]).Name, then.GetValueOrDefault(id)?.Pounds ?? Pounds.Zero, later?.Pounds ?? Pounds.Zero, later?.Reason),
        ];
    }
}
