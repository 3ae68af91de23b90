using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using static AllocationOps.Spreadsheets.Layout.AgencyFields;

namespace AllocationOps.Operations.Importing;

/// <summary>Stores a row's more, less and excludes. An old file does not undo what the agency has marked on its own page.</summary>
internal sealed class WishColumns(Table table, Findings findings)
{
    public void Store(Agency agency, AgencyRow row)
    {
        (string Food, WishMark Mark)[] own = [.. Lists.Split(agency.OwnWishes).Select(food => (food, agency.MarkOf(food)))];
        agency.Excludes = table.Mentions(row.Row, Excludes) ? row.ExcludeList : agency.Excludes;

        // A food that the row moves from one list to the other leaves the stored list, even if the file lacks that column.
        agency.More = table.Mentions(row.Row, More) ? row.MoreList : Without(agency.More, row.LessList);
        agency.Less = table.Mentions(row.Row, Less) ? row.LessList : Without(agency.Less, row.MoreList);
        if (Lists.Split(agency.More).Intersect(Lists.Split(agency.Less), NameComparer.Instance).ToArray() is [_, ..] both)
        {
            (agency.More, agency.Less) = (Without(agency.More, Lists.Join(both)), Without(agency.Less, Lists.Join(both)));
            findings.Warn("a food is under both more and less", row.Row.Number, table.ColumnOf(Less),
                $"{agency.Name} has {Words.Series(both)} under both more and less, so it gets the usual amount. Remove one of the two.");
        }

        List<string> kept = [];
        foreach ((string food, WishMark mark) in own.Where(wish => agency.MarkOf(wish.Food) != wish.Mark))
        {
            bool isNowExcluded = agency.MarkOf(food) == WishMark.None;
            agency.Mark(food, isNowExcluded ? WishMark.None : mark, byAgency: !isNowExcluded);
            if (!isNowExcluded)
            {
                kept.Add($"{food} ({mark.ToString().ToLowerInvariant()})");
            }
        }

        if (kept.Count > 0)
        {
            findings.Warn("an agency's own wishes were kept", row.Row.Number, null,
                $"{agency.Name} has marked {Words.Series(kept)} on its own page, and that stays. To overrule it, change its wishes in the console.");
        }
    }

    private static string Without(string list, string others) =>
        others.Length == 0 ? list : Lists.Join(Lists.Split(list).Except(Lists.Split(others), NameComparer.Instance));
}
