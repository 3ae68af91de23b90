using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>All that one run's PDFs and letters need, read once. Making them needs no database, and is safe from several threads.</summary>
internal sealed class RunPapers
{
    /// <summary>With fewer agencies than this, the network's figure would give away another agency's.</summary>
    private const int FewestForANetworkFigure = 3;

    private const int RecentPeriods = 8;

    private readonly Dictionary<string, Allocation> shares;
    private readonly Dictionary<string, ShareComparison> comparisons;
    private readonly AgencyLanguages languages;
    private readonly Dictionary<string, string> times;
    private readonly DockPapers? dock;
    private readonly bool whole;

    private RunPapers(Installation bank, FoodBankDb db, Run run, string? agencyId)
    {
        Bank = bank;
        AgencyId = agencyId;
        whole = agencyId is null;
        Stored = StoredRun.Load(db, run, agencyId);
        shares = Stored.Allocations.ToDictionary(share => share.AgencyId);
        Replaced = run.ReplacesId is long id ? StoredRun.Load(db, db.Runs.Single(other => other.Id == id), agencyId) : null;
        YearToDate = AgencyTotals.YearToDate(db, run, agencyId);
        Recent = AgencyTotals.Recent(db, run, RecentPeriods, agencyId);
        comparisons = ShareComparison.Load(db, run, Stored.Allocations);
        WithoutAddress = whole ? [.. db.Agencies.Where(agency => agency.Email == "").Select(agency => agency.Id)] : [];
        languages = new AgencyLanguages(db, agencyId);
        times = TimesOf(db, shares.Keys, agencyId);
        Pickups = Pickup.Of(db, [.. db.Receipts.Where(row => row.Period == run.Period && (agencyId == null || row.AgencyId == agencyId))]);
        PromisedDays = DaysPromised(db, run, agencyId);
        dock = whole ? new DockPapers(this, db) : null;
        ShowsNetwork = db.Allocations.Count(share => share.RunId == run.Id && share.TakesPart) >= FewestForANetworkFigure;
    }

    public Installation Bank { get; }

    /// <summary>Null when the papers are of the whole run.</summary>
    public string? AgencyId { get; }

    public StoredRun Stored { get; }

    /// <summary>The released run that this one revises or tops up.</summary>
    public StoredRun? Replaced { get; }

    public IReadOnlyDictionary<string, AgencyTotal> YearToDate { get; }

    public ILookup<string, AgencyPeriod> Recent { get; }

    public HashSet<string> WithoutAddress { get; }

    /// <summary>By agency, the visits that had food in this or an earlier revision that was released.</summary>
    public ILookup<string, DateOnly> PromisedDays { get; }

    public IReadOnlyDictionary<string, Pickup> Pickups { get; }

    public bool ShowsNetwork { get; }

    public DockPapers Dock => Whole.dock!;

    public Run Run => Stored.Run;

    public double NetworkFillRate => Metrics.NeedMet(Run.Allocated.Value, Run.Demand.Value) ?? 0;

    private RunPapers Whole => whole ? this : throw new InvalidOperationException("Staff's papers need the whole run, not one agency's part.");

    /// <summary>With an agency's id, only that agency's papers can be made.</summary>
    public static RunPapers Load(Installation bank, FoodBankDb db, Run run, string? agencyId = null) => new(bank, db, run, agencyId);

    /// <summary>Without a notice, the agency is taken to know of the run that this one replaces.</summary>
    public Paper AgencyPdf(string agencyId, Notice? notice = null) =>
        AgencyReport.Build(Statement(agencyId, notice)).ToPaper($"{FileNames.Safe(agencyId)}-{Run.Period}.pdf");

    /// <summary>Null when the agency has no visit to announce or to call off. The first one stores the food bank's id for calendars.</summary>
    public Paper? AgencyCalendar(string agencyId, Notice? notice = null) =>
        new CalendarFile(Statement(agencyId, notice)).ToPaper($"{FileNames.Safe(agencyId)}-{Run.Period}.ics");

    /// <summary>An agency that is inactive, or has no visit in the period, has none.</summary>
    public bool HasPdf(string agencyId) => shares.GetValueOrDefault(agencyId)
        is not (null or { Reason: ShareReason.Inactive } or { Reason: ShareReason.NotCollectionDay, Pounds.Hundredths: 0 });

    /// <param name="link">The address of the agency's own page, if there is one.</param>
    public Letter AgencyLetter(string agencyId, Notice notice, string? link) => AgencyLetters.Write(Statement(agencyId, notice), link);

    /// <summary>Its advice on capacity solves the period again, which can take up to Reports:AdviceSeconds.</summary>
    public Paper SummaryPdf()
    {
        var options = AdviceOptions.For(Bank.Format) with { TimeLimit = TimeSpan.FromSeconds(Bank.Settings.Reports.AdviceSeconds) };
        return StaffSummary.Build(Whole, Advisor.TopThree(Whole.Stored, options)).ToPaper($"summary-{Run.Period}.pdf");
    }

    public Letter StaffLetter(Notice notice) => StaffLetters.Write(Whole, notice);

    public ShareComparison ComparisonOf(string agencyId) => comparisons[agencyId];

    public Paper PickListPdf() => Dock.PickList();

    public Paper PickListWorkbook() => Dock.Workbook();

    /// <summary>A report that starts with the food bank's name, its title and, if the run is not in force, a word on that.</summary>
    /// <param name="text">Null for staff.</param>
    /// <param name="heading">Heads the first page in place of the title.</param>
    public Report StartReport(string title, string subtitle, Notice? notice = null, Localizer? text = null, string? heading = null)
    {
        text ??= Localizer.English(Bank.Format);
        var standing = Standing.Of(Run, notice, text);
        var report = new Report(Bank.Settings.Reports.Paper, $"{title} · {Run.Period}", Bank.Settings.FoodBank.Name, Run.CreatedAt)
        {
            Reference = Run.Revision > 1 ? text["pdf.revision", ("period", $"{Run.Period}"), ("revision", Run.Revision)] : $"{Run.Period}",
            Language = text.Language.Code,
            PageNumber = (page, pages) => text["pdf.page", ("page", page), ("pages", pages)],
            Continued = heading => text["pdf.continued", ("heading", heading)],
            Stamp = standing?.Stamp,
        };
        report.Title(heading ?? title, subtitle);
        if (standing is not null)
        {
            report.Banner(standing.Headline, standing.Text);
        }

        return report;
    }

    /// <summary>A merged record has the time of the agency that it went into.</summary>
    private static Dictionary<string, string> TimesOf(FoodBankDb db, IEnumerable<string> ids, string? onlyId)
    {
        var merges = new Merges(db);
        string? wanted = onlyId is null ? null : merges.AgencyOf(onlyId);
        Dictionary<string, string> onFile = db.Agencies.Where(agency => agency.Time != "" && (wanted == null || agency.Id == wanted))
            .Select(agency => new { agency.Id, agency.Time }).ToDictionary(agency => agency.Id, agency => agency.Time);
        return ids.ToDictionary(id => id, id => onFile.GetValueOrDefault(merges.AgencyOf(id), ""));
    }

    private static ILookup<string, DateOnly> DaysPromised(FoodBankDb db, Run run, string? onlyId)
    {
        List<long> released =
            [.. db.Runs.Where(other => other.Period == run.Period && other.Id <= run.Id && other.ReleasedAt != null).Select(other => other.Id)];
        return db.VisitLines.Where(line => released.Contains(line.RunId) && (onlyId == null || line.AgencyId == onlyId))
            .Select(line => new { line.AgencyId, line.Visit }).Distinct().ToLookup(line => line.AgencyId, line => line.Visit);
    }

    private Statement Statement(string agencyId, Notice? notice)
    {
        Allocation share = shares.GetValueOrDefault(agencyId)
            ?? throw new InputException($"The run for {Run.Period} has no agency with the id \"{agencyId}\". "
                + $"{new PaperRemedy.FindAgencyInRun($"{Run.Period}")}");
        IReadOnlyList<PlanLine>? before = Replaced?.LinesByVisit(agencyId);
        notice ??= before is null || before.SequenceEqual(Stored.LinesByVisit(agencyId))
            ? Notice.First
            : Notice.Revised(before.Total(line => line.Pounds));
        return new Statement(this, share, notice, new Localizer(languages.Of(agencyId), Bank.Format), times[agencyId]);
    }
}
