namespace AllocationOps.App.Tests.Pages;

public sealed class CalendarPageTests : StaffSite
{
    private const string Edit = "/agencies/edit?id=Hill";

    [Fact]
    public async Task A_calendar_is_picked_and_one_of_its_visits_is_moved()
    {
        (string, string)[] figures = [("name", "Hill"), ("demand", "300"), ("per", "visit"), ("phone", "555-0100")];
        Assert.Contains("Choose the day of the week", await Manager.RefusedAsync(Edit, [.. figures, ("nth", "2nd")]));

        string saved = await ChangeAsync(Edit, [.. figures, ("nth", "2nd"), ("nth", "last"), ("weekday", "Tuesday")]);

        Assert.All(["300 lb a visit", "The 2nd and last Tuesday of the month", "555-0100"], part => Assert.Contains(part, saved));
        Assert.Contains("Its next visits Tuesday, December 29, 2026 Tuesday, January 12, 2027", await Manager.WordsAsync(Edit));

        string moved = await ChangeAsync("/agencies/visit?id=Hill&day=2026-12-29", ("to", "2026-12-31"));

        Assert.Contains("Tuesday, December 29, 2026 Not coming Thursday, December 31, 2026", moved);
    }
}
