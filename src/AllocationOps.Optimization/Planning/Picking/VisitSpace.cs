namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// One cold storage of one agency, visit by visit, before its lines have their visits. The food fits as long as each run of visits
/// has room for all that can go only within it.
/// </summary>
internal sealed class VisitSpace
{
    private readonly IReadOnlyList<DateOnly> visits;

    /// <summary>What is still free in the run from one visit to another.</summary>
    private readonly long[,] free;

    public VisitSpace(IReadOnlyList<DateOnly> visits, long[] room)
    {
        this.visits = visits;
        free = new long[room.Length, room.Length];
        for (int first = 0; first < room.Length; first++)
        {
            for (int last = first; last < room.Length; last++)
            {
                free[first, last] = room[last] + (last > first ? free[first, last - 1] : 0);
            }
        }
    }

    /// <summary>The most that could be added at each visit, each taken alone.</summary>
    public long[] Rooms() => [.. visits.Select((_, visit) => RoomIn(new VisitWindow(visit, visit), default, 0))];

    public long RoomFor(LotGroup group) => RoomIn(WindowOf(group), default, 0);

    /// <summary>The same, if some other food of this storage were taken out.</summary>
    public long RoomFor(LotGroup group, LotGroup returned, long amount) => RoomIn(WindowOf(group), WindowOf(returned), amount);

    public void Add(LotGroup group, long amount)
    {
        VisitWindow window = WindowOf(group);
        for (int first = 0; first <= window.First; first++)
        {
            for (int last = window.Last; last < visits.Count; last++)
            {
                free[first, last] -= amount;
            }
        }
    }

    private VisitWindow WindowOf(LotGroup group) => VisitWindow.Of(group.Sample, visits);

    private long RoomIn(VisitWindow window, VisitWindow freed, long amount)
    {
        long room = window.IsEmpty ? 0 : long.MaxValue;
        for (int first = 0; first <= window.First && room > 0; first++)
        {
            for (int last = window.Last; last < visits.Count; last++)
            {
                room = Math.Min(room, free[first, last] + (first <= freed.First && freed.Last <= last ? amount : 0));
            }
        }

        return Math.Max(0, room);
    }
}
