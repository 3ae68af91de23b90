using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Importing;

/// <summary>A stored lot whose row seems to have been deleted from the file. It stays until staff remove it.</summary>
/// <param name="Doubled">The file still has a row just like it.</param>
internal sealed record MissingLot(string Lot, Message Description, Pounds Pounds, Pounds Allocated, bool Doubled);

/// <summary>Finds the lots that have gone from a running log, given the stored lots that its rows matched.</summary>
internal sealed class MissingLots(FoodBankDb db, List<Lot> matched, List<Lot> questioned)
{
    private const int MostNamed = 10;

    private readonly HashSet<long> accountedFor = [.. matched.Concat(questioned).Select(lot => lot.Id)];

    public static Message Warning(IReadOnlyList<MissingLot> lots)
    {
        Message named = Message.Series([.. lots.Select(Message (lot) => $"{lot.Lot} ({lot.Description})")], MostNamed);
        return $"{Words.Count(lots.Count, "stored lot is", "stored lots are")} gone from this file but still counted: {named}. " +
            $"{new ImportRemedy.RemoveMissingLots([.. lots.Take(MostNamed).Select(lot => lot.Lot)])}";
    }

    /// <param name="loaded">The stored lots on the file's days.</param>
    /// <param name="origin">The ledger's note on the lots that this file brought before, or null to find only doubles.</param>
    public List<MissingLot> Find(IEnumerable<Lot> loaded, string? origin, DateOnly since)
    {
        List<Lot> doubles = Doubles(loaded);
        HashSet<long> doubled = [.. doubles.Select(lot => lot.Id)];
        return
        [
            .. doubles.UnionBy(origin is null ? [] : Deleted(origin, since), lot => lot.Id).OrderBy(lot => lot.Id)
                .Select(lot => new MissingLot(lot.Code, DonationImport.Title(lot), lot.Received, lot.Allocated, doubled.Contains(lot.Id))),
        ];
    }

    /// <summary>False once staff have removed the lot or written all of it off.</summary>
    private static bool StillCounts(Lot lot) => lot.Received > lot.WrittenOff - lot.BeforeOpening;

    private List<Lot> Doubles(IEnumerable<Lot> loaded)
    {
        List<Lot> others = [.. loaded.Where(lot => !accountedFor.Contains(lot.Id) && StillCounts(lot))];
        if (others.Count == 0)
        {
            return others;
        }

        HashSet<(DateOnly, string, string, Pounds)> inFile = [.. matched.Select(LotMatcher.Contents)];
        List<Lot> doubles = others.FindAll(lot => inFile.Contains(LotMatcher.Contents(lot)));

        // A short file of corrections by id says nothing of the many like pallets that it leaves out.
        return doubles.Count <= matched.Count ? doubles : doubles.FindAll(lot => LotCodes.IsMade(lot.Code));
    }

    private List<Lot> Deleted(string origin, DateOnly since)
    {
        List<long> brought =
        [
            .. db.StockEntries.Where(entry => entry.Movement == Movement.Received && entry.Note == origin)
                .Join(db.Lots.Where(lot => lot.Date >= since && lot.Received > Pounds.Zero), entry => entry.LotId, lot => lot.Id, (_, lot) => lot.Id),
        ];
        List<long> gone = brought.FindAll(id => !accountedFor.Contains(id));

        // If most are gone, it is another file with the same name.
        return gone.Count * 2 > brought.Count ? [] : db.LotsWithIds(gone).FindAll(StillCounts);
    }
}
