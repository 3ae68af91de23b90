using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Importing;

/// <summary>Pairs the rows that have no id with the stored lots that they are, or that they may correct. Each lot is paired once.</summary>
internal sealed class LotMatcher(IEnumerable<DonationRow> rows, IEnumerable<Lot> stored)
{
    private List<Lot> lots = InOrder(stored);

    /// <summary>The rows that are not paired yet, in the file's order.</summary>
    public List<DonationRow> Rest { get; private set; } = [.. rows];

    /// <summary>What a donation with no id is known by.</summary>
    public static (DateOnly Date, string Donor, string Product, Pounds Pounds) Contents(Lot lot) =>
        (lot.Date, lot.Donor.ToUpperInvariant(), lot.Product.ToUpperInvariant(), lot.Donated);

    /// <summary>Whether a row with a stored lot's number differs from it by more than a slip: in its day, or in both its food and its pounds.</summary>
    public static bool MayBeAnotherDelivery(Lot stored, Lot row)
    {
        static bool Contradicts(string given, string known) => known.Length > 0 && !known.Equals(given, StringComparison.OrdinalIgnoreCase);

        bool otherFood = Contradicts(row.Donor, stored.Donor) || Contradicts(row.Product, stored.Product);
        return row.Date != stored.Date || (otherFood && row.Donated != stored.Donated);
    }

    /// <summary>The same donation. Of identical ones, each row takes the lot that agrees in every detail, if there is one.</summary>
    public List<(DonationRow Row, Lot Lot)> Same() =>
    [
        .. Pair(lot => (Terms(lot), lot.Location, lot.SupplierLot, lot.ImportedStatus)),
        .. Pair(lot => (Terms(lot), lot.Location, lot.SupplierLot)),
        .. Pair(lot => (Terms(lot), lot.SupplierLot)),
        .. Pair(lot => (Terms(lot), lot.Location)),
        .. Pair(Terms),
        .. Pair(Contents),
    ];

    /// <summary>
    /// Rows that may be edits of lots which the file no longer has: other pounds on the same date, donor and product.
    /// A log that has been imported before may also have had its donor or product put right, or its dates read in the other order.
    /// </summary>
    public List<(DonationRow Row, Lot Lot)> Edits(bool runningLog, bool datesReordered)
    {
        static DateOnly EitherOrder(DateOnly date) => Swapped(date) is DateOnly other && other < date ? other : date;

        // A lot that was removed has no food to count twice.
        lots.RemoveAll(lot => lot.Received == Pounds.Zero);
        return
        [
            .. Pair(lot => Contents(lot) with { Pounds = default }),
            .. datesReordered ? Pair(lot => Contents(lot) with { Date = EitherOrder(lot.Date) }) : [],
            .. runningLog ? Pair(lot => Contents(lot) with { Donor = "" }) : [],
            .. runningLog ? Pair(lot => Contents(lot) with { Product = "" }) : [],
        ];
    }

    /// <summary>Rows with only the date and donor of a lot that the file no longer has. That is too little to hold them back, so they stay unpaired.</summary>
    public List<(DonationRow Row, Lot Lot)> Likenesses() => new LotMatcher(Rest, lots).Pair(lot => Contents(lot) with { Product = "", Pounds = default });

    /// <summary>The date with day and month exchanged: how it was read before a later row showed the column's order.</summary>
    public static DateOnly? Swapped(DateOnly date) => date.Day <= 12 ? new DateOnly(date.Year, date.Day, date.Month) : null;

    private static object Terms(Lot lot) => (Contents(lot), lot.Category, lot.Storage, lot.Program, lot.Expires, lot.CasePounds);

    /// <summary>Of identical lots, the one left unpaired is the least allocated, which is the one that can be removed.</summary>
    private static List<Lot> InOrder(IEnumerable<Lot> lots) => [.. lots.OrderByDescending(lot => lot.Allocated).ThenBy(lot => lot.Id)];

    private List<(DonationRow, Lot)> Pair<TKey>(Func<Lot, TKey> key) where TKey : notnull
    {
        if (lots.Count == 0 || Rest.Count == 0)
        {
            return [];
        }

        Dictionary<TKey, Queue<Lot>> waiting = lots.GroupBy(key).ToDictionary(group => group.Key, group => new Queue<Lot>(group));
        List<(DonationRow, Lot)> pairs = [];
        List<DonationRow> rest = [];
        foreach (DonationRow row in Rest)
        {
            if (waiting.TryGetValue(key(row.Lot), out Queue<Lot>? queue) && queue.TryDequeue(out Lot? lot))
            {
                pairs.Add((row, lot));
            }
            else
            {
                rest.Add(row);
            }
        }

        (Rest, lots) = (rest, InOrder(waiting.Values.SelectMany(queue => queue)));
        return pairs;
    }
}
