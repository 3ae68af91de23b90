namespace AllocationOps.Optimization.Planning;

/// <summary>The positions, in a list of visits, of the first and last on which a lot has arrived and is still good.</summary>
internal readonly record struct VisitWindow(int First, int Last)
{
    private static readonly VisitWindow None = new(0, -1);

    public static VisitWindow Of(PlanLot lot, IReadOnlyList<DateOnly> visits)
    {
        (int first, int last) = (0, visits.Count - 1);
        while (first <= last && visits[first] < lot.Arrives)
        {
            first++;
        }

        while (first <= last && visits[last] > lot.GoodUntil)
        {
            last--;
        }

        return first <= last ? new VisitWindow(first, last) : None;
    }

    public bool IsEmpty => First > Last;

    public bool Holds(int visit) => First <= visit && visit <= Last;
}
