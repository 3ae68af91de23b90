namespace AllocationOps.Operations.Voices;

/// <summary>The labels of the upload's boxes, which the page shows and remedies name.</summary>
internal static class UploadLabels
{
    public const string OnHand = "This food is on the shelf now";
    public const string Again = "This is a new count";

    /// <summary>By the box's name, which is that of the option that it stands for.</summary>
    public static IReadOnlyDictionary<string, string> Boxes { get; } = new Dictionary<string, string>
    {
        ["sheet"] = "Sheet",
        ["where"] = "Only rows where",
        ["skip-rows"] = "Rows to leave out",
        ["keep-rows"] = "Rows to keep",
        ["fill-down"] = "A blank means as above",
        ["date-order"] = "Order of dates",
        ["decimal"] = "Decimal mark",
        ["encoding"] = "Encoding",
        ["on-hand"] = OnHand,
        ["set.unit"] = "Weights are in",
        ["set.per"] = "Figures cover",
        ["set.date"] = "Every row came in on",
        ["set.storage"] = "Every row is",
    };

    public static IReadOnlyDictionary<string, string> DateOrders { get; } = new Dictionary<string, string>
    {
        ["mdy"] = "Month, day, year",
        ["dmy"] = "Day, month, year",
        ["ymd"] = "Year, month, day",
    };
}
