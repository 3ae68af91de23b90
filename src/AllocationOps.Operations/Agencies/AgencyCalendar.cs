using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Agencies;

/// <summary>An agency's calendar as staff see it.</summary>
/// <param name="Days">As the days column has it. Empty if it may come on any day.</param>
/// <param name="Visits">Its next visits, today's included.</param>
/// <param name="Closed">The visits among those that a closure drops.</param>
/// <param name="Dropped">The usual days ahead that staff have dropped or moved.</param>
internal sealed record AgencyCalendar(
    string Agency, string Name, string Days, string Time, DateOnly[] Visits, DateOnly[] Closed, DateOnly[] Dropped)
{
    public const int VisitsShown = 6;

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public static AgencyCalendar Of(Installation bank, string agency) => bank.Store.Read(db => Of(db, agency, bank.Today));

    public static AgencyCalendar Of(FoodBankDb db, string agency, DateOnly today) => Of(Load(db, agency), today);

    /// <summary>What it would be with other usual days. The id is null for an agency that is not stored yet.</summary>
    public static AgencyCalendar With(Installation bank, string? id, UsualDays days)
    {
        Agency agency = id is null
            ? new Agency { Id = "", Name = "", Per = bank.Settings.Schedule.Cadence }
            : bank.Store.Read(db => Load(db, id));
        days.StoreIn(agency);
        return Of(agency, bank.Today);
    }

    public static AgencyCalendar Of(Agency agency, DateOnly today)
    {
        var calendar = new VisitCalendar(agency);
        DateOnly[] visits = VisitCalendar.Next(agency, today, VisitsShown);
        DateOnly last = visits.Length == VisitsShown ? visits[^1] : today.AddYears(1);
        return new AgencyCalendar(
            agency.Id,
            agency.Name,
            $"{calendar.Usual}",
            agency.Time,
            visits,
            [.. calendar.Scheduled(today, last).Select(visit => visit.Day).Where(calendar.IsClosed).Take(VisitsShown)],
            [.. DateLists.Split(agency.DroppedVisits).Where(day => day >= today && calendar.Usual.Contains(day)).Except(visits)]);
    }

    /// <summary>All of its days in order. The state is empty for a visit that takes place.</summary>
    public IEnumerable<(DateOnly Day, string State)> Listed() => Visits.Select(day => (Day: day, State: ""))
        .Concat(Closed.Select(day => (Day: day, State: "Closed")))
        .Concat(Dropped.Select(day => (Day: day, State: "Not coming")))
        .OrderBy(row => row.Day);

    private static Agency Load(FoodBankDb db, string text)
    {
        string id = AgencyLookup.Get(db, text).Id;
        return db.Agencies.AsNoTracking().Include(agency => agency.Overrides).Single(agency => agency.Id == id);
    }
}
