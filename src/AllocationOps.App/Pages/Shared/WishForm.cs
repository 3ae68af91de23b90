using AllocationOps.Data.Records;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Wishing;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The form on which an agency marks foods, and on which staff do it for the agency.</summary>
internal sealed record WishForm(Agency Agency, IReadOnlyList<FoodGroup> Groups, Localizer Text, bool ByStaff)
{
    private const string Prefix = "wish:";

    /// <summary>A field's name holds its food, since the list may have changed by the time that the form comes back.</summary>
    public static string Field(string food) => Prefix + Uri.EscapeDataString(food);

    public static string Label(WishMark mark, Localizer text) => mark switch
    {
        WishMark.More => text["wishes.more"],
        WishMark.Less => text["wishes.less"],
        WishMark.None => text["wishes.none"],
        _ => text["wishes.usual"],
    };

    /// <summary>One line for each mark that the agency has.</summary>
    public static string[] InWords(Agency agency, Localizer text) =>
    [
        .. agency.MarkedFoods().Where(food => !agency.IsExcludedByStaff(food)).GroupBy(agency.MarkOf)
            .Select(foods => text["wishes.marked", ("mark", Label(foods.Key, text)), ("foods", string.Join(", ", foods))]),
    ];

    public bool IsLocked(string food) => !ByStaff && Agency.IsExcludedByStaff(food);

    public (string Food, WishMark Mark)[] Read(IFormCollection posted) =>
    [
        .. posted.Where(field => field.Key.StartsWith(Prefix, StringComparison.Ordinal)).Select(field => (
            Uri.UnescapeDataString(field.Key[Prefix.Length..]),
            Enum.TryParse(field.Value, out WishMark mark) && Enum.IsDefined(mark) ? mark : throw Text.Refusal("form.unreadable"))),
    ];
}
