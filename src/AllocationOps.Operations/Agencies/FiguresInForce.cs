using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Agencies;

/// <summary>An agency's rows of figures that are in force on one day, those that win first.</summary>
internal readonly record struct FiguresInForce(Agency Agency, Figures[] ByStaff, AgencyOverride[] Reported)
{
    public bool IsClosed => Deciding(row => row.Capacity).Any(row => row.Capacity == Pounds.Zero);

    public static FiguresInForce On(DateOnly day, Agency agency, Func<AgencyOverride, bool>? counts)
    {
        if (agency.Overrides.Count == 0)
        {
            return new FiguresInForce(agency, [agency], []);
        }

        AgencyOverride[] rows =
        [
            .. agency.Overrides
                .Where(row => row.From <= day && (row.To is null || day <= row.To) && counts?.Invoke(row) != false)
                .OrderByDescending(row => row.Capacity == Pounds.Zero && row.To is not null)
                .ThenByDescending(row => row.From)
                .ThenBy(row => row.To ?? DateOnly.MaxValue),
        ];
        return new FiguresInForce(
            agency, [.. rows.Where(row => row.ReportedAt is null), agency], [.. rows.Where(row => row.ReportedAt is not null)]);
    }

    /// <summary>
    /// The rows of which the lower counts. An agency's own report replaces the standing figure that it was made over,
    /// but it lifts no closure, no dated figure and no figure that staff have set since.
    /// </summary>
    public IEnumerable<Figures> Deciding(Func<Figures, Pounds?> figure)
    {
        Figures? byStaff = Array.Find(ByStaff, row => figure(row) is not null);
        AgencyOverride? reported = Array.Find(Reported, row => figure(row) is not null);
        if (reported is null)
        {
            return byStaff is null ? [] : [byStaff];
        }

        bool replacesStanding = byStaff == Agency && Agency.Capacity != Pounds.Zero && reported.ReportedOver == Agency.LimitsAsText();
        return byStaff is null || replacesStanding ? [reported] : [byStaff, reported];
    }
}
