using System.Globalization;
using System.Text.Json;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Api;

/// <summary>Turns JSON into the rows of text that the importer checks.</summary>
internal static class JsonRows
{
    /// <summary>What messages and the audit log call the rows.</summary>
    public const string Source = "the API";

    public static List<IReadOnlyDictionary<string, string?>> Read(JsonElement rows)
    {
        try
        {
            return rows.ValueKind == JsonValueKind.Array ? [.. rows.EnumerateArray().Select((row, index) => Row(row, index + 1))] : [Row(rows, 1)];
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"The JSON holds text that is not valid Unicode. Send it as UTF-8.");
        }
    }

    private static Dictionary<string, string?> Row(JsonElement row, int number)
    {
        if (row.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"Row {number} is not an object. Send an array of objects keyed by column name, or one such object.");
        }

        var cells = new Dictionary<string, string?>();
        foreach (JsonProperty cell in row.EnumerateObject())
        {
            if (Text(cell.Value) is not string text || !cells.TryAdd(cell.Name, text))
            {
                throw new InputException($"Row {number}, \"{cell.Name}\": give it once, as text, a number, true, false, null or a list of texts.");
            }
        }

        return cells;
    }

    private static string? Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.TryGetDecimal(out decimal number) ? number.ToString(CultureInfo.InvariantCulture) : value.GetRawText(),
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        JsonValueKind.Null => "",

        // Each item ends in a semicolon, or a lone "Soups, canned" would be split at its comma.
        JsonValueKind.Array when value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String) => string.Concat(value.EnumerateArray().Select(item => $"{item};")),
        _ => null,
    };
}
