using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Merging;

namespace AllocationOps.App.Commands;

internal static class AgencyCommands
{
    private const string MergeExample = "agencies merge \"St Marys Pantry\" \"Hope Center\"";

    public static IEnumerable<Command> All() =>
        [new Verb("agencies", "Correct the agencies' records.", MergeExample) { Calendar(), Merge() }];

    private static Verb Calendar()
    {
        var agency = new Argument<string>("AGENCY") { Description = "Its id or name." };
        var add = new Option<string?>("--add") { Description = "Add a visit on this day, or bring back one that was dropped.", HelpName = "DAY" };
        var drop = new Option<string?>("--drop") { Description = "Drop the visit on this day.", HelpName = "DAY" };
        var move = new Option<string?>("--move") { Description = "Move the visit on this day.", HelpName = "DAY" };
        var to = new Option<string?>("--to") { Description = "The day to move it to.", HelpName = "DAY" };
        const string Summary = "Show an agency's next six visits, or add, drop or move one.";
        const string Example = "agencies calendar A003 --move 2027-03-10 --to 2027-03-17";
        return new Verb("calendar", Summary, Example) { agency, add, drop, move, to }.Does(call =>
        {
            DateOnly? Day(Option<string?> option) => call.Get(option) is string text ? Period.ParseDay(text) : null;

            var change = new VisitChange(Day(add), Day(drop), Day(move), Day(to));
            bool changes = change != new VisitChange();
            AgencyCalendar calendar = changes
                ? change.Apply(call.Bank, call.Required(agency), Invocation.Actor)
                : AgencyCalendar.Of(call.Bank, call.Required(agency));
            call.Warn(calendar.Warnings);
            call.Print(calendar, screen =>
            {
                if (changes)
                {
                    screen.Line(change.InWords(calendar.Name, call.Bank.Format));
                }

                Show(screen, calendar, call.Bank.Format);
            });
        });
    }

    private static void Show(Screen screen, AgencyCalendar calendar, Formatter format)
    {
        if (calendar.Days.Length == 0)
        {
            screen.Line($"{calendar.Name} has no calendar, so it may come on any day.");
            return;
        }

        screen.Line($"{calendar.Name}: {calendar.Days}{(calendar.Time.Length > 0 ? $", at {calendar.Time}" : "")}");
        foreach ((DateOnly day, string state) in calendar.Listed())
        {
            screen.Line($"  {day:O}  {format.WeekdayOfMonth(day)}{(state.Length > 0 ? $" ({state.ToLowerInvariant()})" : "")}");
        }

        if (calendar.Visits.Length == 0)
        {
            screen.Line("It has no visit ahead, so it will get no food.");
        }
    }

    private static Verb Merge()
    {
        var from = new Argument<string>("FROM") { Description = "The id or name of the record to give up." };
        var into = new Argument<string>("INTO") { Description = "The id or name of the one that stays, with its own name and figures." };
        const string Summary = "Make two records of one agency into one, with the history of both. It cannot be undone.";
        return new Verb("merge", Summary, MergeExample) { from, into }.Does(call =>
        {
            MergeResult result = AgencyMerge.Run(call.Bank, call.Required(from), call.Required(into), Invocation.Actor);
            call.Warn(result.Warnings);
            call.Print(result, screen => screen.Line(result.InWords()));
        });
    }
}
