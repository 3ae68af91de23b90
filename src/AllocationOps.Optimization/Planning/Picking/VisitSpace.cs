namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// One cold storage of one agency, visit by visit. Until its lines are given their visits, the food fits as long as each run of visits
/// has room for all that can go only within it. Whole cases may not pack that tightly, so afterwards only what each visit has left counts.
/// </summary>
internal sealed class VisitSpace
{
    private readonly DateOnly[] visits;

    /// <summary>What is still free in the run from one visit to another.</summary>
    private readonly long[,] free;

    /// <summary>Once lines have their visits: each line's amount at each, then what found no place, and what each visit has left.</summary>
    private (Dictionary<Batch, long[]> Lines, long[] Room)? placed;

    public VisitSpace(IReadOnlyList<DateOnly> visits, long[] room)
    {
        this.visits = [.. visits];
        free = new long[room.Length, room.Length];
        for (int first = 0; first < room.Length; first++)
        {
            for (int last = first; last < room.Length; last++)
            {
                free[first, last] = room[last] + (last > first ? free[first, last - 1] : 0);
            }
        }
    }

    private VisitSpace(VisitSpace other)
    {
        (visits, free) = (other.visits, (long[,])other.free.Clone());
        placed = other.placed is ({ } lines, { } room) ? (lines.ToDictionary(line => line.Key, line => line.Value.ToArray()), [.. room]) : null;
    }

    /// <summary>Its lines have their visits, and none has changed since.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>What is free at all the visits together.</summary>
    public long Room => placed?.Room.Sum() ?? free[0, visits.Length - 1];

    public VisitSpace Copy() => new(this);

    /// <summary>The most that could be added at each visit, each taken alone.</summary>
    public long[] Rooms() => [.. visits.Select((_, visit) => RoomIn(new VisitWindow(visit, visit), default, 0))];

    /// <summary>How much more of a group fits, in steps of a unit, if an amount of some other food of this storage is taken out.</summary>
    public long RoomFor(LotGroup group, long unit, LotGroup? returned = null, long amount = 0)
    {
        VisitWindow window = WindowOf(group);
        if (placed is not { Room: long[] room })
        {
            return RoomIn(window, amount > 0 && returned is not null ? WindowOf(returned) : default, amount);
        }

        long fits = 0;
        for (int visit = window.First; visit <= window.Last; visit++)
        {
            fits += group.IsLoose ? room[visit] : room[visit].FloorTo(unit);
        }

        return fits;
    }

    /// <summary>Whether an amount of a group could fit in place of some other food, were all the lines packed anew.</summary>
    public bool CouldHold(LotGroup group, long amount, LotGroup returned, long freed) =>
        amount <= RoomIn(WindowOf(group), freed > 0 ? WindowOf(returned) : default, freed);

    /// <summary>Null while lines have no visits.</summary>
    public long[]? VisitsOf(Batch batch) => placed?.Lines.GetValueOrDefault(batch);

    /// <param name="space">What each visit holds when it is empty.</param>
    public void Place(long[] space, IEnumerable<(Batch Batch, long[] AtVisit)> lines)
    {
        Dictionary<Batch, long[]> atVisits = lines.ToDictionary(line => line.Batch, long[] (line) => [.. line.AtVisit, 0]);
        placed = (atVisits, [.. space.Select((room, visit) => room - atVisits.Values.Sum(line => line[visit]))]);
        IsSettled = true;
    }

    public void Unplace() => (placed, IsSettled) = (null, false);

    /// <summary>A negative amount takes food out.</summary>
    public void Add(Batch batch, long amount)
    {
        IsSettled = false;
        VisitWindow window = WindowOf(batch.Group);
        if (placed is ({ } lines, { } room))
        {
            lines.TryAdd(batch, new long[visits.Length + 1]);
            Move(lines[batch], room, window, batch.Group.IsLoose ? 1 : batch.Unit, amount);
        }

        for (int first = 0; first <= window.First; first++)
        {
            for (int last = window.Last; last < visits.Length; last++)
            {
                free[first, last] -= amount;
            }
        }
    }

    /// <summary>A line grows where it is, and shrinks where it is smallest, so that it is split no more than it must be.</summary>
    private static void Move(long[] line, long[] room, VisitWindow window, long step, long amount)
    {
        amount += line[^1];
        IEnumerable<int> visits = Enumerable.Range(window.First, window.Last - window.First + 1);
        foreach (int visit in visits.OrderBy(visit => -Math.Sign(amount) * line[visit]).ThenByDescending(visit => room[visit]).ToArray())
        {
            long moved = Math.Clamp(amount, -line[visit], room[visit].FloorTo(step));
            (line[visit], room[visit], amount) = (line[visit] + moved, room[visit] - moved, amount - moved);
        }

        line[^1] = amount;
    }

    private VisitWindow WindowOf(LotGroup group) => VisitWindow.Of(group.Sample, visits);

    private long RoomIn(VisitWindow window, VisitWindow freed, long amount)
    {
        long room = window.IsEmpty ? 0 : long.MaxValue;
        for (int first = 0; first <= window.First && room > 0; first++)
        {
            for (int last = window.Last; last < visits.Length; last++)
            {
                room = Math.Min(room, free[first, last] + (first <= freed.First && freed.Last <= last ? amount : 0));
            }
        }

        return Math.Max(0, room);
    }
}
