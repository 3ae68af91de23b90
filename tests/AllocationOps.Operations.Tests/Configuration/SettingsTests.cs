using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Configuration;

public sealed class SettingsTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_data_folder_s_file_overrides_the_defaults_and_variables_override_both()
    {
        test.WriteFile("data/appsettings.json", """{ "Policy": "equitable", "Schedule": { "Cadence": "daily" }, "Mail": { "Staff": ["a@example.org", "b@example.org"] } }""");
        test.Set("Policy=efficient");

        Assert.Equal(("efficient", Cadence.Daily, 7), (test.Bank.Settings.Policy, test.Bank.Settings.Schedule.Cadence, test.Bank.Settings.Stock.ShelfDays.Refrigerated));
        Assert.Equal("a@example.org; b@example.org", test.Bank.Settings.Mail.Staff);
    }

    [Theory]
    [InlineData("Schedule:Cadance=daily", "Schedule:Cadence")]
    [InlineData("Schedule:Cadence=hourly", "weekly")]
    [InlineData("Schedule:Cron=0 2 * * 1", "Quartz writes that schedule as")]
    [InlineData("FoodBank:TimeZone=Mars/Olympus", "America/New_York")]
    [InlineData("Policy=fairest", "no-waste")]
    [InlineData("Demand:PoundsPerMeal=NaN", "Demand:PoundsPerMeal")]
    [InlineData("Planning:MinLinePounds=-1", "from 0 to 100")]
    [InlineData("Planning:MinLinePounds=500", "from 0 to 100")]
    [InlineData("Fairness:CatchUpDays=-1", "Fairness:CatchUpDays is -1")]
    [InlineData("Fairness:Floor=75", "Fairness:Floor is 75")]
    [InlineData("Fairness:SteadyDays=400", "Fairness:SteadyDays is 400")]
    [InlineData("Stock:CollectionDays=-1", "from 0")]
    [InlineData("Stock:OpeningDate=1/2/2026", "Stock:OpeningDate")]
    public void A_wrong_setting_is_named_with_its_remedy(string setting, string expected)
    {
        test.Set(setting);

        Assert.Contains(expected, Assert.Throws<InputException>(() => test.Bank).Message);
    }

    [Fact]
    public void A_wrong_setting_is_traced_to_its_own_source_when_another_key_begins_alike()
    {
        string file = test.WriteFile("data/appsettings.json",
            """{ "Import": { "Mappings": { "log": { "Files": "*.csv", "Kind": "donations", "Map": { "poundsIn": "In" } } } } }""");
        test.Set("Import:Mappings:log:Map:pounds=In");

        string error = Assert.Throws<InputException>(() => test.Bank).Said();

        Assert.StartsWith($"{Path.GetFullPath(file)}: Import:Mappings:log:Map:poundsIn is not a field", error);
    }

    [Fact]
    public void Broken_json_is_located_by_file_line_and_column()
    {
        test.WriteFile("data/appsettings.json", "{\n  \"Policy\" \"equitable\"\n}");

        Assert.Contains("appsettings.json, line 2, column 12", Assert.Throws<InputException>(() => test.Bank).Message);
    }
}
