using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Allocating;

/// <summary>While a draft waits, agencies can collect under the run in force, close or lose a freezer, and food can pass its date.</summary>
internal static class StaleDraft
{
    public static void Refuse(Installation bank, FoodBankDb db, Run draft)
    {
        if (Why(bank, db, draft) is Message why)
        {
            throw new InputException($"The draft of {draft.Period} is out of date: {why}. {new RunRemedy.ReviseDraft(draft.Period.ToString())}");
        }
    }

    private static Message? Why(Installation bank, FoodBankDb db, Run draft)
    {
        Dictionary<(string AgencyId, long LotId), Pounds> Lines(long? runId) => db.AllocationLines.Where(line => line.RunId == runId)
            .Select(line => new { line.AgencyId, line.LotId, line.Pounds }).ToDictionary(line => (line.AgencyId, line.LotId), line => line.Pounds);

        Dictionary<(string AgencyId, long LotId), Pounds> drafted = Lines(draft.Id);
        Dictionary<(string AgencyId, long LotId), Pounds> promised = Lines(draft.ReplacesId);
        Dictionary<(string AgencyId, long LotId), Pounds> collected = Pickup.In(db, draft.Period)
            .SelectMany(agency => agency.Value.Collected.Select(lot => (Line: (agency.Key, lot.Key), Pounds: lot.Value))).ToDictionary(row => row.Line, row => row.Pounds);
        string[] takenBack = [.. collected.Where(line => line.Value > drafted.GetValueOrDefault(line.Key)).Select(line => line.Key.AgencyId).Distinct()];
        if (takenBack.Length > 0)
        {
            return $"it would take back food that {Words.Series(takenBack)} has collected since";
        }

        // What was promised or collected stays whatever has changed, so only the food that the draft adds is judged.
        Dictionary<long, Lot> lots = db.LotsWithIds(drafted.Keys.Select(line => line.LotId).Distinct()).ToDictionary(lot => lot.Id);
        ILookup<string, Line> lines = drafted.ToLookup(
            line => line.Key.AgencyId,
            line => new Line(lots[line.Key.LotId], line.Value, line.Value > Pounds.Max(promised.GetValueOrDefault(line.Key), collected.GetValueOrDefault(line.Key))));
        DateOnly needed = PeriodSupply.MustLastUntil(bank, draft.Period);
        string[] spoiled =
            [.. lines.SelectMany(agency => agency).Where(line => line.IsAdded && bank.Settings.Stock.GoodUntil(line.Lot) < needed).Select(line => line.Lot.Code).Distinct()];
        if (spoiled.Length > 0)
        {
            return $"food in it has passed its date or is too close to it (lot {Words.Series(spoiled)})";
        }

        if (RepaidTooMuch(bank.Format, db, draft, lines) is [_, ..] repaid)
        {
            return $"it gives {Words.Series(repaid)} extra food to make up for an earlier period, whose run has changed or ended since";
        }

        Message[] overLimits =
        [
            .. db.Agencies.AsNoTracking().Include(agency => agency.Overrides).AsEnumerable().OrderBy(agency => agency.Id, StringComparer.Ordinal)
                .Select(agency => LimitBroken(bank.Format, agency, PeriodFigures.Of(agency, draft.Period, bank.Settings.Demand), [.. lines[agency.Id]])).OfType<Message>(),
        ];
        return overLimits.Length > 0 ? Message.Series(overLimits) : null;
    }

    /// <summary>The names of the agencies that the draft takes past their demand by more than rounding owes them.</summary>
    private static string[] RepaidTooMuch(Formatter format, FoodBankDb db, Run draft, ILookup<string, Line> lines)
    {
        Dictionary<string, Pounds> owed = RoundingDebt.Before(db, draft.Period);
        return
        [
            .. db.Allocations.AsNoTracking().Where(row => row.RunId == draft.Id && row.Pounds > row.Demand).AsEnumerable()
                .Where(row => Passes(format, row.Pounds, row.Demand) && Passes(format, row.Pounds, row.Demand + owed.GetValueOrDefault(row.AgencyId)))
                .Where(row => lines[row.AgencyId].Any(line => line.IsAdded))
                .Select(row => row.Name).Order(StringComparer.Ordinal),
        ];
    }

    private static Message? LimitBroken(Formatter format, Agency agency, PeriodFigures figures, List<Line> lines)
    {
        bool Over(Pounds? limit, Storage? storage = null) => lines.FindAll(line => storage is null || line.Lot.Storage == storage) is List<Line> some
            && some.Exists(line => line.IsAdded) && Passes(format, some.Total(line => line.Pounds), limit);
        bool MayHave(Lot lot) => Eligibility.IsInProgram(Lists.Split(agency.Programs), lot.Program)
            && Eligibility.Takes(Lists.Split(agency.Excludes), lot.Category, lot.Product);
        Line? barred = lines.Find(line => line.IsAdded && !MayHave(line.Lot));

        return !lines.Exists(line => line.IsAdded) ? null
            : !agency.Active ? $"{agency.Name} is no longer active"
            : !figures.Collects || figures.Capacity == Pounds.Zero ? $"{agency.Name} is now closed then"
            : Over(figures.Capacity) ? $"{agency.Name} can now take only {figures.Capacity}"
            : Over(figures.Refrigerated, Storage.Refrigerated) ? $"{agency.Name} can now take only {figures.Refrigerated} of refrigerated food"
            : Over(figures.Frozen, Storage.Frozen) ? $"{agency.Name} can now take only {figures.Frozen} of frozen food"
            : barred is not null ? (Message)$"{agency.Name} may no longer have lot {barred.Lot.Code}"
            : null;
    }

    /// <summary>Kilograms that just fill a limit may be stored a little above it.</summary>
    private static bool Passes(Formatter format, Pounds total, Pounds? limit) =>
        limit is Pounds most && total - most > (format.Unit == WeightUnit.Kg ? format.FromUnits(0.1m) : Pounds.Zero)
        && !format.ReadTheSame(total, most);

    private sealed record Line(Lot Lot, Pounds Pounds, bool IsAdded);
}
