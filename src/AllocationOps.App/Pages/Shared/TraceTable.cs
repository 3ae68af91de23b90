using AllocationOps.Operations.Tracing;

namespace AllocationOps.App.Pages.Shared;

/// <summary>What the _Trace partial shows: the totals of a whole trace, and some of its rows.</summary>
/// <param name="OfAgency">Its rows name lots and donors. Otherwise they name agencies.</param>
internal sealed record TraceTable(IReadOnlyList<TraceRow> All, IReadOnlyList<TraceRow> Shown, bool OfAgency)
{
    private const int RowsOnACard = 12;

    public static TraceTable Start(IReadOnlyList<TraceRow> all, bool ofAgency) => new(all, [.. all.Take(RowsOnACard)], ofAgency);
}
