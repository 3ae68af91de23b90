using System.Globalization;
using System.Reflection;
using AllocationOps.Model.Text;
using Microsoft.Extensions.Configuration;

namespace AllocationOps.Data.Configuration;

/// <summary>Checks one key and its value against the shape of <see cref="Settings"/>.</summary>
internal static class SettingKeys
{
    /// <summary>Sections that .NET's own libraries read.</summary>
    private static readonly string[] FrameworkSections = ["Logging", "Kestrel", "AllowedHosts", "Urls", "$schema"];

    public static string? Problem(string key, string? value)
    {
        string[] path = key.Split(':');
        if (FrameworkSections.Contains(path[0], StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        (Type type, int depth) = Follow(path);
        if (depth == path.Length)
        {
            return ValueProblem(key, value ?? "", type);
        }

        string section = string.Concat(path.Take(depth).Select(part => part + ":"));
        string[] known = [.. Keys(type).Select(property => property.Name)];
        return known.Length == 0 ? $"{key} is not a setting. Give {section.TrimEnd(':')} a single value."
            : Spelling.Nearest(path[depth], known) is string meant ? $"{key} is not a setting. Did you mean {section}{meant}?"
            : $"{key} is not a setting. The choices are {string.Join(", ", known.Select(name => section + name))}.";
    }

    /// <summary>The text setting that this key is an array item of, if it is one.</summary>
    public static string? ListOwner(string key) =>
        ConfigurationPath.GetParentPath(key) is string parent
        && int.TryParse(ConfigurationPath.GetSectionKey(key), out _)
        && Follow(parent.Split(':')) == (typeof(string), parent.Split(':').Length)
            ? parent
            : null;

    private static (Type Type, int Depth) Follow(string[] path)
    {
        Type type = typeof(Settings);
        int depth = 0;
        while (depth < path.Length && (ItemType(type) ?? Keys(type).FirstOrDefault(Named(path[depth]))?.PropertyType) is Type next)
        {
            (type, depth) = (next, depth + 1);
        }

        return (type, depth);
    }

    private static Func<PropertyInfo, bool> Named(string name) => property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Type? ItemType(Type type) => type.IsArray ? type.GetElementType() : type.IsGenericType && type.IsClass ? type.GetGenericArguments()[^1] : null;

    private static IEnumerable<PropertyInfo> Keys(Type type) =>
        type.IsClass && type != typeof(string) ? type.GetProperties().Where(property => property.CanWrite) : [];

    private static string? ValueProblem(string key, string value, Type type)
    {
        if (Nullable.GetUnderlyingType(type) is Type underlying)
        {
            return value.Length == 0 ? null : ValueProblem(key, value, underlying);
        }

        string? expected = type switch
        {
            _ when type == typeof(string) => null,
            { IsEnum: true } => Enum.GetNames(type).Contains(value.Trim(), StringComparer.OrdinalIgnoreCase)
                ? null
                : string.Join(" or ", Enum.GetNames(type).Select(name => name.ToLowerInvariant())),
            _ when type == typeof(bool) => bool.TryParse(value, out _) ? null : "true or false",
            _ when type == typeof(int) => int.TryParse(value, CultureInfo.InvariantCulture, out _) ? null : "a whole number",
            _ when type == typeof(double) =>
                double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? null : "a number such as 1.2",
            _ when type == typeof(DateOnly) => DateOnly.TryParseExact(value, "yyyy-MM-dd", out _) ? null : "a date such as 2026-12-21",
            _ => value.Length == 0 ? null : "a section with keys of its own",
        };
        return expected is null ? null : type.IsClass ? $"{key} takes no single value. Use {expected}." : $"{key}: \"{value}\" will not do. Use {expected}.";
    }
}
