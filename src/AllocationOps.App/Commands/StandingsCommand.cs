using AllocationOps.App.Terminals;
using AllocationOps.Model.Text;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Operations.Reports;

namespace AllocationOps.App.Commands;

internal static class StandingsCommand
{
    public static Verb Build() => new Verb("standings", "Show who is behind over the year, and when they will be level.", "standings --json")
        .Does(call =>
        {
            Outlook outlook = call.Bank.Store.Read(db => Outlook.Of(call.Bank, db));
            call.Print(outlook, screen => Show(screen, outlook, call.Bank.Format));
        });

    private static void Show(Screen screen, Outlook outlook, Formatter format)
    {
        OutlookRow[] behind = [.. outlook.Agencies.Where(row => row.IsBehind)];
        if (behind.Length > 0)
        {
            screen.Table(
                ["Id", "Agency", ">Need met", $">Behind ({format.Symbol})", "Level by", "Why"],
                behind.Select(string[] (row) =>
                [
                    row.Agency, row.Name, Formatter.Percent(row.FillRate), format.RoundedFigure(row.Behind.Value),
                    row.LevelInWords(format), CatchUpWords.Why(row, format),
                ]));
        }

        screen.Line($"{CatchUpWords.Headline(outlook)}. {CatchUpWords.Basis(outlook, format)}");
        if (behind.Length > 0)
        {
            screen.Line(CatchUpWords.State(outlook));
            screen.Line(Outlook.HowEstimated);
        }
    }
}
