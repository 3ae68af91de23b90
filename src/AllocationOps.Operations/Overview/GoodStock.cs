using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Overview;

/// <summary>The food that is on hand, not on hold and not past its date.</summary>
internal sealed class GoodStock(Installation bank, FoodBankDb db)
{
    private readonly List<Lot> lots =
    [
        .. db.Lots.AsNoTracking().Where(lot => lot.OnHand > Pounds.Zero && lot.Status == LotStatus.Available).AsEnumerable()
            .Where(lot => bank.Settings.Stock.GoodUntil(lot) >= bank.Today),
    ];

    public Pounds OnHand => lots.Total(lot => lot.OnHand);

    public IEnumerable<Lot> GoodFor(Period period)
    {
        DateOnly needed = PeriodSupply.MustLastUntil(bank, period);
        return lots.Where(lot => GoodUntil(lot) >= needed);
    }

    /// <summary>Soonest first, without the crumbs that rounding leaves.</summary>
    public List<Lot> ExpiringBy(DateOnly day) =>
        [.. lots.Where(lot => lot.OnHand >= Pounds.Whole(1) && GoodUntil(lot) <= day).OrderBy(GoodUntil).ThenBy(lot => lot.Id)];

    private DateOnly GoodUntil(Lot lot) => bank.Settings.Stock.GoodUntil(lot);
}
