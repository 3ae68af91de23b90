using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Recalling;

namespace AllocationOps.Operations.HandingOut;

/// <param name="Agency">Its id, or a name that only it has.</param>
/// <param name="Food">A lot's code, or else a product.</param>
internal sealed record HandoutRequest(string Agency, string Food, Pounds Pounds)
{
    /// <summary>Null is today.</summary>
    public DateOnly? Date { get; init; }

    public string Note { get; init; } = "";

    /// <summary>Staff have seen who loses food, so the repair needs no approval.</summary>
    public bool Approved { get; init; }
}

/// <param name="Handouts">One for each lot.</param>
/// <param name="Losses">The agencies whose promised food it took.</param>
internal sealed record HandoutResult(IReadOnlyList<HandoutRow> Handouts, IReadOnlyList<Shortage.Loss> Losses, IReadOnlyList<Message> Warnings);

/// <summary>Records food that left on top of the plan. That is a fact, so whatever speaks against it is only a warning.</summary>
internal static class Handouts
{
    private const int LongestNote = 500;

    public static HandoutResult Record(Installation bank, HandoutRequest request, string actor)
    {
        // An unknown agency fails here, before a database is created.
        bank.Store.Read(db => Check(bank, db, request));
        Upkeep.SettleEndedPeriods(bank);
        return bank.Store.Write(db => Record(bank, db, request, actor));
    }

    /// <summary>Who would lose promised food. It refuses what <see cref="Record(Installation, HandoutRequest, string)"/> would.</summary>
    public static IReadOnlyList<Shortage.Loss> Preview(Installation bank, HandoutRequest request)
    {
        Upkeep.SettleEndedPeriods(bank);
        return bank.Store.Read(db =>
        {
            Agency agency = Check(bank, db, request);
            return Shortages.Preview(bank, db, FromShelf(HandoutLots.Choose(bank, db, agency, request))).Losses;
        });
    }

    /// <summary>Takes back a hand-out that was recorded by mistake. Its food returns to where it came from, but to no agency's order.</summary>
    public static HandoutRow Undo(Installation bank, long id, string actor)
    {
        HandoutRow Find(FoodBankDb db) => HandoutLists.WithIds(db, [id]).SingleOrDefault()
            ?? throw new InputException($"There is no hand-out {id}. It may have been taken back already. {new HandoutRemedy.FindHandout()}");

        bank.Store.Read(Find);
        return bank.Store.Write(db =>
        {
            HandoutRow row = Find(db);
            Handout handout = db.Handouts.Single(other => other.Id == id);
            db.Remove(handout);
            HandoutLedger.Reverse(bank, db, handout, db.Lots.Single(lot => lot.Id == handout.LotId));
            AuditLog.Record(bank, db, actor, $"Took back hand-out {id}: {InWords(bank.Format, row)}.");
            return row;
        });
    }

    public static string InWords(Formatter format, HandoutRow row) =>
        $"{format.Weight(row.Pounds)} of {(row.Product.Length > 0 ? $"{row.Product} ({row.Lot})" : row.Lot)} to {row.Name} on {format.Day(row.Date)}";

    private static HandoutResult Record(Installation bank, FoodBankDb db, HandoutRequest request, string actor)
    {
        Agency agency = Check(bank, db, request);
        Dictionary<Lot, Pounds> taken = HandoutLots.Choose(bank, db, agency, request);
        DateOnly date = request.Date ?? bank.Today;
        Period period = PeriodOf(bank, db, date);
        List<Handout> handouts =
        [
            .. taken.Select(part => new Handout
            {
                AgencyId = agency.Id,
                LotId = part.Key.Id,
                Date = date,
                Pounds = part.Value,
                Period = period,
                FirstDay = period.FirstDay,
                LastDay = period.LastDay,
                Month = Period.Holding(period.CountedOn, Cadence.Monthly).ToString(),
                LastRunId = db.Runs.Max(run => (long?)run.Id) ?? 0,
                Note = request.Note.Trim(),
                RecordedAt = bank.UtcNow,
                RecordedBy = actor,
            }),
        ];
        db.AddRange(handouts);
        db.SaveChanges();

        string food = Words.Series([.. taken.Select(part => $"{bank.Format.Weight(part.Value)} of {part.Key.Label}")]);
        var cause = new Cause($"{food} was handed out to {agency.Id}", actor) { Approved = request.Approved };
        Shortage shortage = Shortages.Free(bank, db, FromShelf(taken), cause);
        List<Message> warnings = [.. HandoutWarnings.Of(bank, db, agency, taken.Keys, date, period)];
        foreach ((Handout handout, Lot lot) in handouts.Zip(taken.Keys))
        {
            warnings.AddRange(HandoutLedger.Post(bank, db, handout, lot));
        }

        foreach (long recallId in taken.Keys.Select(lot => lot.RecallId).OfType<long>().Distinct())
        {
            RecallNotices.Send(bank, db, recallId);
        }

        List<HandoutRow> rows = HandoutLists.WithIds(db, handouts.ConvertAll(handout => handout.Id));
        rows.ForEach(row => AuditLog.Record(
            bank, db, actor, $"Recorded hand-out {row.Id}: {InWords(bank.Format, row)}{(row.Note.Length > 0 ? $" ({row.Note})" : "")}."));
        return new HandoutResult(rows, shortage.Losses, [.. warnings, .. shortage.Messages()]);
    }

    private static Agency Check(Installation bank, FoodBankDb db, HandoutRequest request)
    {
        Agency agency = AgencyLookup.Get(db, request.Agency);
        if (request.Pounds <= Pounds.Zero)
        {
            throw new InputException($"{request.Pounds} is not an amount to hand out. Give more than {Pounds.Zero}.");
        }

        if (request.Date > bank.Today || request.Date < bank.Today.AddYears(-10))
        {
            throw new InputException(
                $"{request.Date:O} is {(request.Date > bank.Today ? "in the future" : "too long ago")}. Give the day on which the food left.");
        }

        return request.Note.Length <= LongestNote
            ? agency
            : throw new InputException($"The note has {request.Note.Length:N0} characters. Keep it to {LongestNote}.");
    }

    /// <summary>Food that is recorded as expired is still in the building, so it goes before any that is promised.</summary>
    private static Dictionary<Lot, Pounds> FromShelf(Dictionary<Lot, Pounds> taken) =>
        taken.ToDictionary(part => part.Key, part => Pounds.Max(Pounds.Zero, part.Value - part.Key.Expired));

    /// <summary>That of the run which covers the day, since it may not have the usual length.</summary>
    private static Period PeriodOf(Installation bank, FoodBankDb db, DateOnly date) =>
        db.Set<RunDay>().Where(day => day.Day == date).ToList() is [RunDay covered]
            ? covered.Period
            : Period.Holding(date, bank.Settings.Schedule.Cadence);
}
