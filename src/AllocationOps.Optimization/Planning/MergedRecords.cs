using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>
/// Food that a merged record keeps counts toward the share and the limits of the agency that it was merged into.
/// It is planned as that agency's, then put back under the record that its receipts and papers name.
/// </summary>
internal sealed class MergedRecords(PlanRequest request)
{
    private readonly ILookup<string?, PlanAgency> byAgency =
        request.Agencies.Where(record => record.MergedInto is not null && record.Kept.Count > 0).ToLookup(record => record.MergedInto);

    public bool KeepFood => byAgency.Count > 0;

    public PlanRequest Joined() => request with { Agencies = [.. request.Agencies.Select(Join)] };

    public Plan Split(Plan joined) => joined with
    {
        Shares = [.. request.Agencies.Zip(joined.Shares, Split)],
        Warnings = [.. joined.Warnings, .. request.Agencies.SelectMany(Warnings)],
    };

    private PlanLine[] KeptElsewhere(PlanAgency agency) => [.. byAgency[agency.Id].SelectMany(record => record.Kept)];

    private PlanAgency Join(PlanAgency agency)
    {
        PlanLine[] elsewhere = KeptElsewhere(agency);
        return agency.MergedInto is not null ? agency with { Kept = [], Previous = [] } : agency with
        {
            Kept = agency.Kept.Concat(elsewhere).Merged(),
            Previous = agency.Previous.Concat(elsewhere).Merged(),
            Pinned = agency.Pinned + elsewhere.Total(line => line.Pounds),
        };
    }

    private PlanShare Split(PlanAgency agency, PlanShare share)
    {
        PlanLine[] moved = agency.MergedInto is not null
            ? [.. agency.Kept]
            : [.. KeptElsewhere(agency).Select(line => line with { Pounds = -line.Pounds })];
        Pounds pounds = moved.Total(line => line.Pounds);
        return share with
        {
            Lines = share.Lines.Concat(moved).Merged(),
            Pounds = share.Pounds + pounds,
            ExactPounds = Math.Max(0, share.ExactPounds + pounds.Value),
        };
    }

    private IEnumerable<Message> Warnings(PlanAgency agency) => byAgency[agency.Id].Select(Message (record) =>
        $"{record.Kept.Total(line => line.Pounds)} stay listed under {record.Name}, and count toward the share of {agency.Name}.");
}
