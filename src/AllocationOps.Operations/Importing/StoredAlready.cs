using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Counting;

namespace AllocationOps.Operations.Importing;

/// <summary>Notices a count of the shelves that is being imported as new donations, which would double the food.</summary>
internal static class StoredAlready
{
    private const int MostNamed = 10;

    /// <param name="added">The lots that the file has just added.</param>
    /// <param name="matched">The stored lots that the file lists too, and so tells apart from those.</param>
    public static Message? Warning(Installation bank, FoodBankDb db, List<Lot> added, List<Lot> matched)
    {
        var building = new Building(bank, db);
        HashSet<long> inFile = [.. added.Concat(matched).Select(lot => lot.Id)];
        List<Lot> others = [.. building.Lots.Where(lot => !inFile.Contains(lot.Id))];
        ILookup<string, Lot> byProduct = others.ToLookup(lot => lot.Product, StringComparer.OrdinalIgnoreCase);
        IEnumerable<Lot> Like(Lot lot) => (lot.Product.Length == 0 ? others : byProduct[lot.Product].Concat(byProduct[""]))
            .Where(stored => MayBeSameFood(stored, lot));

        List<Lot> doubled = added.FindAll(lot => Like(lot).Any());
        if (doubled.Count == 0)
        {
            return null;
        }

        string stored = Words.Series([.. doubled.Select(lot => Like(lot).First().Label).Distinct()], most: 3);
        return $"{Words.Count(doubled.Count, "new lot")} ({doubled.Total(lot => lot.Received)}) may be food that is already stored as {stored}. " +
            $"This import adds to that stock and does not replace it. {new CountRemedy.ImportAsCount()} " +
            $"{new ImportRemedy.RemoveDoubledLots([.. doubled.Take(MostNamed).Select(lot => lot.Code)])}";
    }

    /// <summary>A count may give "Inventory" as its donor, so another donor rules a lot out only if the weight differs too.</summary>
    private static bool MayBeSameFood(Lot stored, Lot added)
    {
        bool otherDonor = stored.Donor.Length > 0 && added.Donor.Length > 0 && !stored.Donor.Equals(added.Donor, StringComparison.OrdinalIgnoreCase);
        bool IsNear(Pounds pounds) => Math.Abs(added.Received.Value - pounds.Value) <= pounds.Value / 5;
        return !otherDonor || IsNear(stored.Received) || IsNear(stored.OnHand);
    }
}
