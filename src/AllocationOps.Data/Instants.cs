namespace AllocationOps.Data;

internal static class Instants
{
    /// <summary>"Mon 2026-12-21 02:00", by the food bank's clock.</summary>
    public static string InWords(this Installation bank, DateTime utc) =>
        bank.Local(utc).ToString(utc.Second == 0 ? "ddd yyyy-MM-dd HH:mm" : "ddd yyyy-MM-dd HH:mm:ss", System.Globalization.CultureInfo.InvariantCulture);
}
