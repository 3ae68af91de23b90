namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>What one agency is being given beyond what it keeps, in hundredths of a pound.</summary>
internal sealed class Basket
{
    /// <summary>A difference this small is the solver's last digits.</summary>
    public const double Margin = 0.5;

    public static readonly Comparer<Basket> InOrder = Comparer<Basket>.Create((a, b) => a.Who.Index.CompareTo(b.Who.Index));

    public required Recipient Who { get; init; }

    /// <summary>Its share before rounding.</summary>
    public required double Exact { get; init; }

    /// <summary>What rounding owes it from earlier periods.</summary>
    public required long Owed { get; init; }

    /// <summary>The total that it must not pass.</summary>
    public required long Most { get; init; }

    /// <summary>The room that is left in each storage.</summary>
    public required long[] StorageRoom { get; init; }

    /// <summary>For each storage, its room visit by visit. Null where that cannot bind.</summary>
    public required VisitSpace?[] VisitSpaces { get; init; }

    /// <summary>The policy holds it back for evenness, so it may not run two cases ahead of its share.</summary>
    public required bool AtCeiling { get; init; }

    /// <summary>The smallest loose line.</summary>
    public required long MinLine { get; init; }

    /// <summary>The total to aim for: what it is due, as nearly as the limits allow.</summary>
    public double Target { get; set; }

    public Dictionary<Batch, long> Lines { get; private init; } = [];

    public long Total { get; private set; }

    /// <summary>It still holds exactly its lines of the run being revised.</summary>
    public bool AsBefore { get; set; }

    public double Due => Exact + Owed;

    /// <summary>Negative when it has more than its target.</summary>
    public double Shortfall => Target - Total;

    public bool IsShort => Shortfall > Margin;

    /// <summary>
    /// Who is served first: pinned agencies, then by shortfall. One that is due more than it can hold counts that too,
    /// as it cannot catch up later. So does one whose debt the food that it may have is too scarce to pay.
    /// </summary>
    public double Priority => Who.IsPinned ? double.MaxValue
        : Shortfall + Math.Max(0, Target >= Most - Margin ? Due - Most : Math.Min(Owed, Due - Target));

    public long Room => Most - Total;

    public long Loose => Lines.Where(line => line.Key.Group.IsLoose).Sum(line => line.Value);

    /// <summary>What is left of <see cref="Recipient.VisitRoom"/>.</summary>
    public long[][] VisitRoom(long unit) => Who.VisitRoom == Recipient.NoVisitRoom ? Recipient.NoVisitRoom
        : Array.ConvertAll(VisitSpaces, space => Array.ConvertAll(space?.Rooms() ?? [], room => room.FloorTo(unit)));

    /// <summary>No less than its space for any group of a storage, and quicker to ask.</summary>
    public long SpaceIn(int storage) => Math.Min(StorageRoom[storage], VisitSpaces[storage]?.Room ?? long.MaxValue);

    /// <summary>How much more of a group its storage holds, on the visits when that food is in date.</summary>
    /// <param name="unit">The size of the case, which must fit at one visit.</param>
    /// <param name="returned">With <paramref name="amount"/>, food that it would give up for this.</param>
    public long SpaceFor(LotGroup group, long unit, LotGroup? returned = null, long amount = 0)
    {
        long freed = group.Storage == returned?.Storage ? amount : 0;
        return Math.Min(StorageRoom[group.Storage] + freed, VisitSpaces[group.Storage]?.RoomFor(group, unit, returned, freed) ?? long.MaxValue);
    }

    /// <summary>How much more it could take in steps of a unit, whatever the storage.</summary>
    public long RoomFor(long unit) =>
        Math.Max(0, Math.Min(Room / unit, AtCeiling ? (long)Math.Ceiling((Due - Total) / unit) + 1 : long.MaxValue)) * unit;

    /// <summary>How much more of a batch it could take, in whole units.</summary>
    public long RoomFor(Batch batch) =>
        Room < batch.Unit || StorageRoom[batch.Group.Storage] < batch.Unit || !Who.MayHave[batch.Group.Index] ? 0
        : Math.Min(RoomFor(batch.Unit), SpaceFor(batch.Group, batch.Unit).FloorTo(batch.Unit));

    /// <summary>Whether it could take some of one batch in place of some of another.</summary>
    public bool CanExchange(Batch given, long amount, Batch returned, long returnedAmount) =>
        Who.MayHave[given.Group.Index]
        && amount - returnedAmount <= Room
        && amount <= SpaceFor(given.Group, given.Unit, returned.Group, returnedAmount)
        && (amount >= returnedAmount || !Who.IsPinned);

    /// <summary>As <see cref="CanExchange"/>, but it leaves the room at each visit to <see cref="FitsVisits"/>.</summary>
    public bool CanTrade(Batch taken, long takenAmount, Batch given, long givenAmount) =>
        takenAmount > 0 && Who.MayHave[taken.Group.Index]
        && takenAmount - givenAmount <= Room
        && takenAmount - (taken.Group.Storage == given.Group.Storage ? givenAmount : 0) <= StorageRoom[taken.Group.Storage]
        && (takenAmount >= givenAmount || !Who.IsPinned)
        && givenAmount <= Lines.GetValueOrDefault(given);

    /// <summary>Whether it could trade equal weights of two batches, and keep whole cases and pounds.</summary>
    public bool CanSwap(Batch taken, Batch given, long amount) =>
        ((given.Group.IsLoose && taken.Group.IsLoose) || (amount % given.Unit == 0 && amount % taken.Unit == 0))
        && CanTrade(taken, amount, given, amount);

    /// <summary>Whether its cold food would still pack into its visits after a trade. It packs a copy, so ask this last.</summary>
    public bool FitsVisits(Batch taken, long takenAmount, Batch given, long givenAmount) =>
        (VisitSpaces[taken.Group.Storage] is null && VisitSpaces[given.Group.Storage] is null)
        || FitsVisits([new Leg(given, -givenAmount), new Leg(taken, takenAmount)]);

    public bool FitsVisits(Leg[] legs)
    {
        bool[] isTouched = new bool[Recipient.Storages];
        foreach (Leg leg in legs)
        {
            isTouched[leg.Batch.Group.Storage] = VisitSpaces[leg.Batch.Group.Storage] is not null;
        }

        if (!isTouched.Contains(true))
        {
            return true;
        }

        var trial = new Basket
        {
            Who = Who,
            Exact = Exact,
            Owed = Owed,
            Most = Most,
            AtCeiling = AtCeiling,
            MinLine = MinLine,
            Lines = new(Lines.Where(line => isTouched[line.Key.Group.Storage])),
            StorageRoom = [.. StorageRoom],
            VisitSpaces = [.. VisitSpaces.Select((space, storage) => isTouched[storage] ? space?.Copy() : null)],
        };
        foreach ((Batch batch, long amount) in legs.Where(leg => isTouched[leg.Batch.Group.Storage]).OrderBy(leg => leg.Amount))
        {
            trial.Add(batch, amount);
        }

        return VisitSplit.Overflow(trial).Length == 0;
    }

    /// <summary>A negative amount takes food out.</summary>
    public void Add(Batch batch, long amount)
    {
        if ((Lines[batch] = Lines.GetValueOrDefault(batch) + amount) == 0)
        {
            Lines.Remove(batch);
        }

        Total += amount;
        StorageRoom[batch.Group.Storage] -= amount;
        VisitSpaces[batch.Group.Storage]?.Add(batch, amount);
        AsBefore &= amount == 0;
    }
}

internal static class Units
{
    public static long FloorTo(this long amount, long unit) => amount - (amount % unit);

    /// <summary>A flow that falls a hair short of a whole unit counts as that unit.</summary>
    public static long FloorTo(this double amount, long unit) => ((long)(amount + 1e-6)).FloorTo(unit);

    public static long RoundTo(this double amount, long unit) => (long)Math.Floor((amount / unit) + 0.5) * unit;
}
