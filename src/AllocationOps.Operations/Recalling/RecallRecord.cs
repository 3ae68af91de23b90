using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Recalling;

/// <summary>What one agency has or may have of one lot.</summary>
/// <param name="Collected">Receipts or hand-outs show all of it.</param>
internal sealed record RecalledFood(string Lot, string Product, Pounds Pounds, DateOnly FirstDay, DateOnly LastDay, bool Collected)
{
    public string InWords(Formatter format)
    {
        string days = FirstDay == LastDay ? format.Day(FirstDay) : $"{format.Day(FirstDay)} to {format.Day(LastDay)}";
        return $"{(Collected ? "Collected" : "May have")} {format.Weight(Pounds)} of {(Product.Length > 0 ? $"{Product} ({Lot})" : Lot)}, {days}";
    }
}

internal sealed record RecallAgency(
    string Agency, string Name, string Contact, string Phone, bool Active, IReadOnlyList<RecalledFood> Food, NoticeState Notice)
{
    public Pounds Pounds => Food.Total(food => food.Pounds);

    public DateTime? MailedAt { get; init; }

    /// <summary>Null until it answers.</summary>
    public Pounds? StillHas { get; init; }

    public DateTime? AnsweredAt { get; init; }

    /// <summary>Who entered the answer. Empty if the agency gave it on its page.</summary>
    public string EnteredBy { get; init; } = "";

    public string Note { get; init; } = "";

    /// <summary>Mail has not reached it, and it has not answered.</summary>
    public bool MustPhone => StillHas is null && Notice > NoticeState.Waiting;

    /// <summary>The heading under which a record lists it.</summary>
    public string Step() => MustPhone ? "Phone these" : StillHas is null ? "Not answered" : "Answered";

    public string HowAnswered() => EnteredBy.Length > 0 ? $"entered by {EnteredBy}" : "on its own page";
}

/// <summary>A recall as it stands: its lots, who was told, and what they answered. Those to phone come first, then the unanswered.</summary>
/// <param name="Id">Null for a recall that is only planned.</param>
internal sealed record RecallRecord(
    long? Id, string Reason, DateTime At, string StartedBy, IReadOnlyList<StockReport.Row> Lots, IReadOnlyList<RecallAgency> Agencies)
{
    public bool DryRun { get; init; }

    /// <summary>What the request that returned this takes off the plans.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public int Unanswered => Agencies.Count(agency => agency.StillHas is null);

    public int ToPhone => Agencies.Count(agency => agency.MustPhone);

    /// <summary>The sum of the answers.</summary>
    public Pounds StillHeld => Agencies.Total(agency => agency.StillHas ?? Pounds.Zero);

    public static Recall Find(FoodBankDb db, long id) => db.Set<Recall>().SingleOrDefault(recall => recall.Id == id)
        ?? throw new InputException($"There is no recall {id}. {new RecallRemedy.FindRecall()}");

    /// <summary>Newest first.</summary>
    public static List<RecallRecord> All(Installation bank, FoodBankDb db, Pager pager) =>
        [.. db.Set<Recall>().OrderByDescending(recall => recall.Id).Page(pager).Select(recall => Of(bank, db, recall.Id))];

    /// <summary>Those that some agency has yet to answer, newest first.</summary>
    public static List<RecallRecord> Open(Installation bank, FoodBankDb db)
    {
        List<long> ids = [.. db.Set<RecallNotice>().Where(notice => notice.AnsweredAt == null).Select(notice => notice.RecallId).Distinct()];
        return [.. ids.OrderDescending().Select(id => Of(bank, db, id))];
    }

    public static RecallRecord Of(Installation bank, FoodBankDb db, long id)
    {
        Recall recall = Find(db, id);
        List<Lot> lots = [.. db.Lots.Where(lot => lot.RecallId == id).OrderBy(lot => lot.Id)];
        List<RecallAgency> agencies = AgenciesOf(bank, db, id, lots, [.. db.Set<RecallLine>().Where(line => line.RecallId == id)]);
        return new RecallRecord(id, recall.Reason, recall.At, recall.Actor, [.. lots.Select(lot => StockReport.Row.Of(bank, lot))], agencies);
    }

    public static RecallRecord Planned(Installation bank, FoodBankDb db, string reason, List<Lot> lots, List<RecallLine> lines)
    {
        IReadOnlyDictionary<long, Pounds> awaiting = AwaitingPickup.Of(bank, db).ByLot;
        List<StockReport.Row> rows = lots.ConvertAll(lot => StockReport.Row.Of(bank, lot) with { AwaitingPickup = awaiting.GetValueOrDefault(lot.Id) });
        return new RecallRecord(null, reason, bank.UtcNow, "", rows, AgenciesOf(bank, db, id: 0, lots, lines));
    }

    /// <summary>Such as "Rice and Beans".</summary>
    public string Products() => Words.Series([.. Lots.Select(lot => lot.Product.Length > 0 ? lot.Product : lot.Lot).Distinct()], most: 3);

    public string Progress() => (Agencies.Count, Unanswered) switch
    {
        (0, _) => "No agency has any of it.",
        (_, 0) => "Every agency has answered.",
        _ => $"{Unanswered:N0} of {Words.Count(Agencies.Count, "agency", "agencies")} {(Unanswered == 1 ? "has" : "have")} not answered."
            + (ToPhone > 0 ? $" Phone the {ToPhone:N0} that mail has not reached." : ""),
    };

    private static List<RecallAgency> AgenciesOf(Installation bank, FoodBankDb db, long id, List<Lot> lots, List<RecallLine> lines)
    {
        var merges = new Merges(db);
        ILookup<string, RecallLine> food = lines.OrderBy(line => line.LotId).ToLookup(line => merges.AgencyOf(line.AgencyId));
        ILookup<string, RecallNotice> notices = db.Set<RecallNotice>().Where(notice => notice.RecallId == id).AsEnumerable()
            .ToLookup(notice => merges.AgencyOf(notice.AgencyId));
        ILookup<string, OutboxMessage> mail = db.Set<OutboxMessage>().AsNoTracking().Where(message => message.RecallId == id).AsEnumerable()
            .ToLookup(message => merges.AgencyOf(message.AgencyId!));
        Dictionary<long, Lot> lotsById = lots.ToDictionary(lot => lot.Id);
        bool paused = id > 0 && MailPause.Holds(bank, db);

        RecalledFood Food(RecallLine line) =>
            new(lotsById[line.LotId].Code, lotsById[line.LotId].Product, line.Pounds, line.FirstDay, line.LastDay, line.Collected);

        RecallAgency Row(Agency agency)
        {
            NoticeState state = NoticeStates.Of(bank, agency, mail[agency.Id]);
            state = paused && state == NoticeState.Waiting ? NoticeState.Delayed : state;
            bool answered = notices.Contains(agency.Id) && notices[agency.Id].All(notice => notice.AnsweredAt is not null);
            RecallNotice? answer = answered ? notices[agency.Id].MaxBy(notice => (notice.AnsweredAt, notice.Note.Length)) : null;
            return new RecallAgency(agency.Id, agency.Name, agency.Contact, agency.Phone, agency.Active, [.. food[agency.Id].Select(Food)], state)
            {
                MailedAt = state == NoticeState.Sent
                    ? mail[agency.Id].Where(message => message.State == MailState.Sent).Max(message => message.TriedAt)
                    : null,
                StillHas = answered ? notices[agency.Id].Total(notice => notice.StillHas ?? Pounds.Zero) : null,
                AnsweredAt = answer?.AnsweredAt,
                EnteredBy = answer?.EnteredBy ?? "",
                Note = answer?.Note ?? "",
            };
        }

        List<string> ids = [.. food.Select(group => group.Key)];
        return
        [
            .. db.Agencies.Where(agency => ids.Contains(agency.Id)).AsEnumerable().Select(Row)
                .OrderByDescending(row => row.MustPhone).ThenBy(row => row.StillHas is not null)
                .ThenBy(row => row.Name, StringComparer.InvariantCultureIgnoreCase),
        ];
    }
}
