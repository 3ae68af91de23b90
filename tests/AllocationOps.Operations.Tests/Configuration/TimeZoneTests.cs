using AllocationOps.Data.Configuration;

namespace AllocationOps.Operations.Tests.Configuration;

public sealed class TimeZoneTests
{
    [Theory]
    [InlineData("America/New_York", "Eastern Standard Time")]
    [InlineData("America/Phoenix", "US Mountain Standard Time")]
    [InlineData("Europe/London", "GMT Standard Time")]
    [InlineData("Central Standard Time", "America/Chicago")]
    public void A_zone_is_found_on_a_machine_that_knows_only_its_other_name(string asked, string installed)
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone(installed, TimeSpan.Zero, installed, installed);

        Assert.Same(zone, TimeZones.Find(asked, name => name == installed ? zone : null));
        Assert.Null(TimeZones.Find("America/Nowhere", name => name == installed ? zone : null));
    }
}
