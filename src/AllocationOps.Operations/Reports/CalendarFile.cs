using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Operations.Languages;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace AllocationOps.Operations.Reports;

/// <summary>
/// An agency's coming visits as an iCalendar file. A visit keeps its UID through every revision, so a calendar updates the
/// event that it has. A passed visit is left out, and so stays in the calendar as it was.
/// </summary>
internal sealed class CalendarFile(Statement statement)
{
    private static readonly TimeSpan UsualLength = TimeSpan.FromMinutes(30);

    private readonly Installation bank = statement.Papers.Bank;
    private readonly Localizer text = statement.Text;

    /// <summary>Runs' ids only rise, whatever their period. A cancellation comes between its run and the next.</summary>
    private int Sequence => checked((int)(statement.Run.Id * 2)) + (statement.IsCancelled ? 1 : 0);

    /// <summary>Null when there is no visit to announce or to call off.</summary>
    public Paper? ToPaper(string fileName)
    {
        if (!statement.HasEvents)
        {
            return null;
        }

        string bankId = BankId();

        // Only PUBLISH may hold several events, and cancelled ones among them (RFC 5546).
        var calendar = new Calendar { Method = CalendarMethods.Publish };
        calendar.Events.AddRange(statement.Coming.Where(visit => visit.Day is not null).Select(visit => Announced(bankId, visit)));
        calendar.Events.AddRange(statement.CalledOff.Select(day => Cancelled(bankId, day)));
        return new Paper(fileName, Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar) ?? ""), []);
    }

    /// <summary>The format has no way to write a control character other than a line break.</summary>
    private static string Printable(string words) =>
        string.Concat(words.ReplaceLineEndings("\n").Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    /// <summary>When the first run was made. It outlasts a new name or address, and differs from another food bank's.</summary>
    private string BankId() =>
        $"{bank.Store.Read(db => db.Runs.OrderBy(run => run.Id).Select(run => run.CreatedAt).First()):s}";

    private CalendarEvent Announced(string bankId, VisitList visit)
    {
        DateOnly day = visit.Day!.Value;
        string summary = text["event.collect", ("weight", visit.Pounds), ("bank", bank.Settings.FoodBank.Name)];
        IEnumerable<string> food = visit.Rows.Where(row => row.Pounds.Hundredths > 0).Select(row => $"- {row.Lot.Label(text)}: {row.Amount(text)}");
        string?[] lines = [statement.Share.Name, .. (statement.Appointment with { Days = [day] }).Lines(text), .. food, statement.Contact];
        CalendarEvent announced = Event(bankId, day, summary, EventStatus.Confirmed);
        announced.Description = Printable(string.Join('\n', lines.OfType<string>()));
        return announced;
    }

    /// <summary>Its title says so too, since some calendars ignore the status.</summary>
    private CalendarEvent Cancelled(string bankId, DateOnly day) =>
        Event(bankId, day, text["event.cancelled", ("bank", bank.Settings.FoodBank.Name)], EventStatus.Cancelled);

    private CalendarEvent Event(string bankId, DateOnly day, string summary, string status)
    {
        byte[] visit = SHA256.HashData(Encoding.UTF8.GetBytes($"{bankId} {day:O} {statement.Share.AgencyId}"));
        (CalDateTime start, CalDateTime end) = Span(day);
        var made = new CalendarEvent
        {
            Uid = $"{Convert.ToHexStringLower(visit, 0, 16)}@allocops",
            Sequence = Sequence,
            DtStamp = new CalDateTime(bank.UtcNow, CalDateTime.UtcTzId),
            Start = start,
            End = end,
            Status = status,
            Summary = Printable(summary),
        };
        if (statement.Appointment.Place.Length > 0)
        {
            made.Location = Printable(statement.Appointment.Place);
        }

        if (bank.Settings.Mail.Sender is { } sender && Uri.TryCreate($"mailto:{sender.Address}", UriKind.Absolute, out Uri? organizer))
        {
            made.Organizer = new Organizer { Value = organizer };
        }

        return made;
    }

    /// <summary>Instants are in UTC, because on Windows the zone's id is not one that calendars know.</summary>
    private (CalDateTime Start, CalDateTime End) Span(DateOnly day)
    {
        if (VisitHours.Read(statement.Appointment.Time) is not VisitHours hours || bank.Zone.IsInvalidTime(day.ToDateTime(hours.Start)))
        {
            return (new CalDateTime(day), new CalDateTime(day.AddDays(1)));
        }

        DateTime start = TimeZoneInfo.ConvertTimeToUtc(day.ToDateTime(hours.Start), bank.Zone);
        TimeSpan length = hours.End - hours.Start ?? UsualLength;
        return (new CalDateTime(start, CalDateTime.UtcTzId), new CalDateTime(start + length, CalDateTime.UtcTzId));
    }
}
