namespace AllocationOps.Operations.Configuration;

internal sealed class FoodBankSettings
{
    public string Name { get; init; } = "";

    public string Contact { get; init; } = "";

    public string TimeZone { get; init; } = "";

    public TimeZoneInfo Zone() => TimeZone.Length == 0 ? TimeZoneInfo.Local : TimeZoneInfo.FindSystemTimeZoneById(TimeZone);

    public IEnumerable<string> Problems()
    {
        if (string.IsNullOrWhiteSpace(Name))
        {
            yield return "FoodBank:Name is empty. Give the name that agencies know you by.";
        }

        if (TimeZone.Length > 0 && !TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out _))
        {
            yield return $"FoodBank:TimeZone: \"{TimeZone}\" is not a time zone. Use an IANA name such as America/New_York.";
        }
    }
}
