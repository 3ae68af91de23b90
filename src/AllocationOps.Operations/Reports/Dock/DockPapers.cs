using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>The warehouse's papers of one run. Wherever a day is asked for, null means the agencies that may come on any day.</summary>
internal sealed class DockPapers
{
    /// <summary>Up to this many agencies and lots together, a day's totals share a page with its day sheet.</summary>
    private const int MostRowsOnASharedPage = 20;

    private readonly RunPapers papers;
    private readonly Lazy<List<Ticket>> all;

    public DockPapers(RunPapers papers, FoodBankDb db)
    {
        this.papers = papers;
        var directory = new DockDirectory(db, papers.Run);
        IReadOnlyList<BookedVisit> recorded = papers.Run.Collected is null ? [] : VisitBook.Of(papers.Bank, db, papers.Stored);
        all = new(() => Ticket.AllOf(papers.Stored, papers.Replaced, directory, recorded));
    }

    private List<Ticket> All => all.Value;

    private Run Run => papers.Run;

    private Formatter Format => papers.Bank.Format;

    private IEnumerable<Ticket> ToPick => All.Where(ticket => ticket.IsToPick);

    /// <summary>With an agency's id, the papers hold that agency alone.</summary>
    public static DockPapers Load(Installation bank, Run run, string? agencyId = null) => bank.Store.Read(db =>
    {
        RunPapers papers = RunPapers.Load(bank, db, run, agencyId);
        return agencyId is null ? papers.Dock : new DockPapers(papers, db);
    });

    /// <summary>What a revision changed, and then each day's sheet, totals and tickets.</summary>
    public Paper PickList()
    {
        Report report = papers.StartReport("Pick list", Phrases.Capitalised(Run.Period.InWords));
        List<Ticket> open = [.. ToPick.Where(ticket => !HadPassed(ticket))];
        if (ToPick.Any(HadPassed))
        {
            report.Paragraph("Visits that had passed when this revision was made are left out.", Style.Lead);
        }

        var changes = new ChangesPage(papers.Replaced is null ? [] : All, Format);
        if (papers.Replaced is StoredRun replaced)
        {
            changes.AddTo(report, replaced.Run.Revision);
        }

        if (open.Count == 0)
        {
            report.Paragraph("There is nothing to pick.", Style.Lead);
        }

        foreach ((int index, IGrouping<DateOnly?, Ticket> day) in open.GroupBy(ticket => ticket.Day).Index())
        {
            if (index > 0 || !changes.IsEmpty)
            {
                report.NewPage();
            }

            report.Heading($"Day sheet: {InWords(day.Key)} · {DayPages.Summary([.. day], Format)}");
            new DayPages(report, Format).WhoComes([.. day]);
            AddTotals(report, day.Key, [.. day], rowsAbove: day.Count());
            AddTickets(report, day);
        }

        return report.ToPaper($"pick-list-{Run.Period}.pdf");
    }

    public Paper Workbook() => new($"pick-list-{Run.Period}.xlsx", new DockWorkbook(Run, Format).OfRun(All), []);

    /// <summary>Tickets for any day are a file of their own, because they are to be picked once and not every day.</summary>
    public Paper[] AllFor(DateOnly day) =>
        [DaySheet(day), Tickets(day), .. On(null).Count > 0 ? [Tickets(null)] : (Paper[])[], Workbook(day)];

    public Paper Workbook(DateOnly day) =>
        new($"pick-list-{InFileName(day)}.xlsx", new DockWorkbook(Run, Format).OfVisits([.. On(day), .. On(null)]), []);

    /// <summary>Who comes and the total by lot. It also names those who may come on any day and have not yet.</summary>
    public Paper DaySheet(DateOnly day)
    {
        List<Ticket> due = On(day);
        List<Ticket> mayCome = On(null).FindAll(ticket => ticket.Collected == Pounds.Zero);
        Report report = papers.StartReport("Day sheet", $"{Phrases.Capitalised(InWords(day))} · {DayPages.Summary(due, Format)}");
        var pages = new DayPages(report, Format);
        if (due.Count == 0)
        {
            report.Paragraph("There is nothing to pick for this day.", Style.Lead);
        }
        else
        {
            pages.WhoComes(due);
        }

        if (mayCome.Count > 0)
        {
            report.Heading($"Any day · {DayPages.Summary(mayCome, Format)}");
            pages.WhoComes(mayCome);
        }

        if (due.Count > 0)
        {
            AddTotals(report, day, due, rowsAbove: due.Count + (mayCome.Count > 0 ? mayCome.Count + 3 : 0));
        }

        return report.ToPaper($"day-sheet-{InFileName(day)}.pdf");
    }

    public Paper Tickets(DateOnly? day) => TicketsAlone(On(day), InWords(day), InFileName(day));

    public Paper AllTickets() => TicketsAlone([.. ToPick], Run.Period.InWords, $"{Run.Period}");

    private bool HadPassed(Ticket ticket) => ticket.Day < Run.FirstOpenDay;

    private List<Ticket> On(DateOnly? day) => [.. ToPick.Where(ticket => ticket.Day == day)];

    private string InWords(DateOnly? day) => day is DateOnly date ? Format.FullDay(date) : $"any day of {Run.Period.InWords}";

    private string InFileName(DateOnly? day) => day is DateOnly date ? $"{date:O}" : $"any-day-{Run.Period}";

    private void AddTotals(Report report, DateOnly? day, List<Ticket> tickets, int rowsAbove)
    {
        int lots = tickets.SelectMany(ticket => ticket.Lines).DistinctBy(line => line.Lot.LotId).Count();
        report.Heading($"Total by lot: {InWords(day)}", startsPage: rowsAbove + lots > MostRowsOnASharedPage);
        new DayPages(report, Format).TotalByLot(tickets);
    }

    private void AddTickets(Report report, IEnumerable<Ticket> tickets)
    {
        foreach (TicketPage page in tickets.Select(ticket => new TicketPage(ticket, Run, Format)))
        {
            report.NewPage();
            report.Title(page.Title, page.Subtitle);
            page.AddTo(report);
        }
    }

    private Paper TicketsAlone(List<Ticket> tickets, string when, string inFileName)
    {
        TicketPage? first = tickets.Count == 0 ? null : new TicketPage(tickets[0], Run, Format);
        Report report = papers.StartReport("Tickets", first?.Subtitle ?? $"There is nothing to pick for {when}.", heading: first?.Title);
        first?.AddTo(report);
        AddTickets(report, tickets.Skip(1));
        string agency = papers.AgencyId is string id ? $"{FileNames.Safe(id)}-" : "";
        return report.ToPaper($"tickets-{agency}{inFileName}.pdf");
    }
}
