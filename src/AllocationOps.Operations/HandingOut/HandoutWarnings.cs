using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.HandingOut;

/// <summary>What a plan would not have allowed. The hand-out must be saved first, since it counts toward the limits.</summary>
internal static class HandoutWarnings
{
    public static IEnumerable<Message> Of(
        Installation bank, FoodBankDb db, Agency agency, IReadOnlyCollection<Lot> lots, DateOnly date, Period period) =>
        lots.SelectMany(lot => OfLot(bank, agency, lot, date)).Concat(OfAgency(bank, db, agency.Id, lots, date, period));

    private static IEnumerable<Message> OfLot(Installation bank, Agency agency, Lot lot, DateOnly date)
    {
        if (lot.IsOnHold)
        {
            string phone = agency.Phone.Length > 0 ? $" ({agency.Phone})" : "";
            yield return $"{lot.Label} is {(lot.Status == LotStatus.Recalled ? "recalled" : "on hold")}. Tell {agency.Name}{phone} not to use it.";
        }

        if (bank.Settings.Stock.GoodUntil(lot) is DateOnly goodUntil && goodUntil < date)
        {
            yield return $"{lot.Label} was good only until {goodUntil:O}.";
        }

        if (date < lot.Date)
        {
            yield return $"{lot.Label} is dated {lot.Date:O}, which is after the hand-out. Check both dates.";
        }

        if (!HandoutLots.MayHave(agency, lot))
        {
            yield return $"{lot.Label} is {lot.Program} food, and {agency.Name} is not in that program.";
        }
    }

    private static IEnumerable<Message> OfAgency(
        Installation bank, FoodBankDb db, string agencyId, IReadOnlyCollection<Lot> lots, DateOnly date, Period period)
    {
        Agency agency = db.Agencies.AsNoTracking().Include(row => row.Overrides).Single(row => row.Id == agencyId);
        var figures = PeriodFigures.Of(agency, period, bank.Settings.Demand);
        if (!agency.Active)
        {
            return [$"{agency.Name} is inactive."];
        }

        bool isClosed = agency.Overrides.Exists(row => row.Capacity == Pounds.Zero && !(date < row.From) && !(date > row.To));
        if (isClosed || figures.Capacity == Pounds.Zero)
        {
            return [$"{agency.Name} is recorded as closed on {date:O}."];
        }

        List<TraceRow> food =
            [.. Traces.OfAgency(bank, db, agencyId, period.FirstDay, period.LastDay).Where(row => row.State != FoodState.Withdrawn)];
        Dictionary<long, Storage> storageOf = db.LotsWithIds(food.Select(row => row.LotId).Distinct()).ToDictionary(lot => lot.Id, lot => lot.Storage);
        (string Name, Pounds? Most, Storage? Storage)[] limits =
        [
            ("capacity", figures.Capacity, null),
            ("refrigerator space", figures.Refrigerated, Storage.Refrigerated),
            ("freezer space", figures.Frozen, Storage.Frozen),
        ];
        return
            from limit in limits
            where limit.Storage is null || lots.Any(lot => lot.Storage == limit.Storage)
            let total = food.Where(row => limit.Storage is null || storageOf[row.LotId] == limit.Storage).Total(row => row.Pounds)
            where total > limit.Most
            select (Message)$"That brings {agency.Name} to {total} in {period}, above its {limit.Name} of {limit.Most.GetValueOrDefault()}.";
    }
}
