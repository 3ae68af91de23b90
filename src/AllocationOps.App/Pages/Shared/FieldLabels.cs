using AllocationOps.Model.Text;

namespace AllocationOps.App.Pages.Shared;

internal static class FieldLabels
{
    /// <summary>The label of an import's column.</summary>
    public static string Of(string name, Formatter format) => name switch
    {
        "id" => "ID",
        "demand" => $"Need ({format.Symbol})",
        "people" => "People served",
        "capacity" => $"Capacity ({format.Symbol})",
        "refrigerated" => $"Refrigerator space ({format.Symbol})",
        "frozen" => $"Freezer space ({format.Symbol})",
        "per" => "These figures cover",
        "from" => "First day",
        "to" => "Last day",
        "days" => "Collection days",
        "excludes" => "Does not take",
        "supplier_lot" => "Supplier's code",
        "more" => "Wants more",
        "less" => "Wants less",
        "expires" => "Use by",
        "pounds" => format.UnitsTitle,
        "case_pounds" => $"{format.UnitsTitle} in a case",
        _ => Capitalized(name.Replace('_', ' ')),
    };

    /// <summary>What an import says continues after a place, so it needs a capital where it stands alone.</summary>
    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
