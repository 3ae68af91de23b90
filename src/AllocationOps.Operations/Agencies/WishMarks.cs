using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Agencies;

/// <summary>How much of a category or a product an agency wants.</summary>
internal enum WishMark
{
    More,
    Usual,
    Less,
    None,
}

/// <summary>Reads and writes an agency's lists under more, less and excludes as one mark for each food.</summary>
internal static class WishMarks
{
    public static WishMark MarkOf(this Agency agency, string food) =>
        Holds(agency.Excludes, food) ? WishMark.None
        : Holds(agency.More, food) ? WishMark.More
        : Holds(agency.Less, food) ? WishMark.Less
        : WishMark.Usual;

    /// <summary>The foods whose mark is not the usual one.</summary>
    public static string[] MarkedFoods(this Agency agency) =>
        [.. Lists.Split($"{agency.More};{agency.Less};{agency.Excludes}").Distinct(NameComparer.Instance)];

    public static bool MarkedItself(this Agency agency, string food) => Holds(agency.OwnWishes, food);

    /// <summary>Staff may exclude a food for safety or by a donor's terms, so only they can undo that.</summary>
    public static bool IsExcludedByStaff(this Agency agency, string food) => Holds(agency.Excludes, food) && !agency.MarkedItself(food);

    public static void Mark(this Agency agency, string food, WishMark mark, bool byAgency)
    {
        agency.More = With(agency.More, food, mark == WishMark.More);
        agency.Less = With(agency.Less, food, mark == WishMark.Less);
        agency.Excludes = With(agency.Excludes, food, mark == WishMark.None);
        agency.OwnWishes = With(agency.OwnWishes, food, byAgency);
    }

    private static bool Holds(string list, string food) => Lists.Split(list).Contains(food, NameComparer.Instance);

    private static string With(string list, string food, bool present) =>
        Holds(list, food) == present ? list
        : Lists.Join(present ? Lists.Split(list).Append(food) : Lists.Split(list).Where(item => !NameComparer.Instance.Equals(item, food)));
}
