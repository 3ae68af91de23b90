using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Commands;

internal static class VisitsCommand
{
    public static Verb Build()
    {
        var date = new Option<string?>("--date") { Description = "The day. By default today.", HelpName = "D" };
        var folder = new Option<string?>("--out") { Description = "Write the day sheet, the tickets and their workbook here.", HelpName = "DIR" };
        return new Verb("visits", "Show who collects on a day, with what, and who has not come.", "visits --date 2026-12-22 --out dock")
        {
            date, folder,
        }.Does(call =>
        {
            DateOnly wanted = VisitDay.ParseDate(call.Bank, call.Get(date));
            VisitDay day = call.Bank.Store.Read(db => VisitDay.Of(call.Bank, db, wanted));
            if (call.Get(folder) is string path)
            {
                Run run = call.Bank.Store.Read(db => VisitDay.RunOf(call.Bank, db, wanted));
                Paper[] papers = DockPapers.Load(call.Bank, run).AllFor(wanted);
                ReportFolder.Write(papers, path);
                call.Warn(papers.SelectMany(paper => paper.Warnings).Distinct());
                day = day with { Files = [.. papers.Select(paper => paper.FileName)] };
            }
            else if (day.Period is null)
            {
                call.Warn([call.Bank.Store.Read(db => VisitDay.NothingReleased(call.Bank, db, wanted))]);
            }

            call.Print(day, screen => Show(screen, day, call.Bank.Format));
        });
    }

    private static void Show(Screen screen, VisitDay day, Formatter format)
    {
        void Table(string title, IReadOnlyCollection<VisitRow> rows)
        {
            if (rows.Count == 0)
            {
                return;
            }

            screen.Line($"{title}: {Words.Count(rows.Count, "visit")}, {format.Weight(rows.Total(row => row.Pounds))}");
            screen.Table(
                ["When", "Id", "Agency", "Phone", $">{format.UnitsTitle}", "Food", "State"],
                rows.Select(row => (string[])
                [
                    row.Visit < day.Date ? format.ShortDay(row.Visit.Value) : row.Time,
                    row.Agency, row.Name, row.Phone, format.Figure(row.Pounds),
                    row.Lines.Count == 0 ? "" : Words.Series([.. row.Lines.Select(line => line.Product).Distinct()], most: 3),
                    row.StateInWords(format),
                ]));
        }

        if (day.Visits.Count == 0)
        {
            string next = day.NextDay is DateOnly later ? $" The next is on {format.WeekdayOfMonth(later)}." : "";
            screen.Line($"No visit is planned for {format.FullDay(day.Date)}.{next}");
        }

        ILookup<bool, VisitRow> isPresumed = day.NotCome.ToLookup(row => row is { State: VisitState.Passed, Overdue: false });
        Table(format.FullDay(day.Date), day.Visits);
        Table("Any day", day.AnyDay);
        Table("Not come", [.. isPresumed[false]]);
        if (isPresumed[true].Select(row => row.Name).Distinct().ToArray() is [_, ..] names)
        {
            screen.Line($"Earlier visits with no receipt are presumed collected: {Words.Series(names, most: 10)}.");
        }

        if (day.Files is not null)
        {
            screen.Line($"Wrote {string.Join(", ", day.Files)}.");
        }
    }
}
