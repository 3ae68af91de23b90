using System.Text.Json;

namespace AllocationOps.Model.Text;

/// <summary>One spelling of an enum value for the database, JSON and the screen: "released", "no-cold-space".</summary>
internal static class Names
{
    public static string Name<T>(this T value) where T : struct, Enum => Table<T>.NameOf[value];

    public static T Parse<T>(string name) where T : struct, Enum => Table<T>.ValueOf[name];

    public static bool TryParse<T>(string name, out T value) where T : struct, Enum => Table<T>.ValueOf.TryGetValue(name, out value);

    private static class Table<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> NameOf =
            Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> ValueOf =
            NameOf.ToDictionary(pair => pair.Value, pair => pair.Key, StringComparer.OrdinalIgnoreCase);
    }
}
