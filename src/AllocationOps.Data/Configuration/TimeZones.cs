using TimeZoneConverter;

namespace AllocationOps.Data.Configuration;

/// <summary>Finds a zone by its IANA or Windows name. .NET translates between the two only where ICU is installed.</summary>
internal static class TimeZones
{
    public static TimeZoneInfo? Find(string name) => Find(name, OnThisMachine);

    public static TimeZoneInfo? Find(string name, Func<string, TimeZoneInfo?> installed) =>
        installed(name) ?? (OtherName(name) is string other ? installed(other) : null);

    /// <summary>Whether the zone exists, even if this machine has no rules for it.</summary>
    public static bool IsKnown(string name) => OtherName(name) is not null;

    private static string? OtherName(string name) =>
        TZConvert.TryIanaToWindows(name, out string? windows) ? windows
        : TZConvert.TryWindowsToIana(name, out string? iana) ? iana
        : null;

    private static TimeZoneInfo? OnThisMachine(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone : null;
}
