using AllocationOps.Model.Text;

namespace AllocationOps.Data.Configuration;

internal sealed class FoodBankSettings
{
    public string Name { get; init; } = "";

    public string Contact { get; init; } = "";

    /// <summary>Where agencies collect.</summary>
    public string Address { get; init; } = "";

    public string TimeZone { get; init; } = "";

    public WeightUnit Unit { get; init; }

    public TimeZoneInfo Zone() => TimeZone.Length == 0 ? TimeZoneInfo.Local
        : TimeZones.Find(TimeZone) ?? throw new TimeZoneNotFoundException(TimeZone);

    public IEnumerable<SettingProblem> Problems()
    {
        if (string.IsNullOrWhiteSpace(Name))
        {
            yield return new("FoodBank:Name", $"is empty. Give the name that agencies know you by.");
        }

        if (TimeZone.Length > 0 && TimeZones.Find(TimeZone) is null)
        {
            string fault = TimeZones.IsKnown(TimeZone)
                ? $"this machine has no rules for \"{TimeZone}\". Install tzdata, or update Windows."
                : $"\"{TimeZone}\" is not a time zone. Use an IANA name such as America/New_York.";
            yield return SettingProblem.InValue("FoodBank:TimeZone", Message.Plain(fault));
        }
    }
}
