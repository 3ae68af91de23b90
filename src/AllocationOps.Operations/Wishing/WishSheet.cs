using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Wishing;

/// <summary>A category with its common products, or a product that has no category.</summary>
internal sealed record FoodGroup(string Name, IReadOnlyList<string> Products);

/// <summary>The foods that an agency, or staff on its behalf, can mark.</summary>
internal static class WishSheet
{
    private const int RecentLots = 2_000;
    private const int MostGroups = 20;
    private const int MostProducts = 8;

    /// <summary>The commonest foods of recent donations, and all that the agency has marked. Each name comes once.</summary>
    public static IReadOnlyList<FoodGroup> For(FoodBankDb db, Agency agency)
    {
        var lots = db.Lots.OrderByDescending(lot => lot.Date).ThenBy(lot => lot.Id).Take(RecentLots)
            .Select(lot => new { lot.Category, lot.Product }).ToList();
        HashSet<string> marked = agency.MarkedFoods().ToHashSet(NameComparer.Instance), listed = new(NameComparer.Instance);

        // A name with a semicolon could not be stored in a list.
        string[] Commonest(IEnumerable<string> names, int most) =>
        [
            .. names.Where(name => name.Length > 0 && !name.Contains(';')).CountBy(name => name, NameComparer.Instance)
                .OrderByDescending(name => name.Value).Select(name => name.Key)
                .Where((name, rank) => (rank < most || marked.Contains(name)) && listed.Add(name))
                .Order(StringComparer.InvariantCultureIgnoreCase),
        ];

        ILookup<string, string> products = lots.ToLookup(lot => lot.Category, lot => lot.Product, NameComparer.Instance);
        List<FoodGroup> groups = [];
        foreach (string name in Commonest(lots.Select(lot => lot.Category.Length > 0 ? lot.Category : lot.Product), MostGroups))
        {
            bool hasChoice = products[name].Distinct(NameComparer.Instance).Skip(1).Any();
            groups.Add(new FoodGroup(name, Commonest(products[name], hasChoice ? MostProducts : 0)));
        }

        return [.. groups, .. agency.MarkedFoods().Where(listed.Add).Select(name => new FoodGroup(name, []))];
    }

    /// <summary>Foods that are not given keep their marks.</summary>
    /// <param name="staff">Null when the agency does it itself.</param>
    public static void Save(Installation bank, string agencyId, IEnumerable<(string Food, WishMark Mark)> marks, string? staff) =>
        bank.Store.Write(db =>
        {
            Agency agency = db.Agencies.AsTracking().Single(row => row.Id == agencyId);
            Localizer text = staff is null ? Localizer.For(bank, agency.Language) : Localizer.English(bank.Format);
            var known = FoodNames.Excludable(db);
            List<string> changes = [];
            foreach ((string food, WishMark mark) in marks.Where(wish => agency.MarkOf(wish.Food) != wish.Mark))
            {
                if (food.Contains(';') || (!known.Contains(food) && agency.MarkOf(food) == WishMark.Usual))
                {
                    throw text.Refusal("form.unreadable");
                }

                if (staff is null && agency.IsExcludedByStaff(food))
                {
                    throw text.Refusal("wishes.notYours", ("food", food));
                }

                agency.Mark(food, mark, byAgency: staff is null);
                changes.Add($"{food}: {mark.ToString().ToLowerInvariant()}");
            }

            if (changes.Count > 0)
            {
                AuditLog.Record(bank, db, staff ?? agency.Actor(), $"Changed the wishes of {agency.Name}. {Lists.Join(changes)}.");
            }
        });
}
