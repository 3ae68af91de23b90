using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Counting;

/// <summary>What should be in the building today: food on hand, even if it is on hold or past its date, and food that awaits pickup.</summary>
internal sealed class Building
{
    private readonly Installation bank;

    public Building(Installation bank, FoodBankDb db)
    {
        this.bank = bank;
        Awaiting = AwaitingPickup.Of(bank, db);
        DateOnly today = bank.Today;
        Lots =
        [
            .. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).ToList().UnionBy(db.LotsWithIds(Awaiting.ByLot.Keys), lot => lot.Id)
                .Where(lot => lot.Date <= today)
                .OrderBy(lot => lot.Storage).ThenBy(lot => lot.Location.Length == 0).ThenBy(lot => lot.Location, DockOrder.Natural)
                .ThenBy(lot => lot.Product, DockOrder.Natural).ThenBy(lot => lot.Id),
        ];
    }

    public AwaitingPickup Awaiting { get; }

    /// <summary>In walking order. Lots that have yet to arrive are left out.</summary>
    public IReadOnlyList<Lot> Lots { get; }

    public Pounds Expected(Lot lot) => lot.OnHand + Awaiting.ByLot.GetValueOrDefault(lot.Id);

    public List<CountItem> ByLot() => [.. Lots.Select(lot => Item([lot]) with { Lot = lot.Code })];

    /// <summary>A lot with no product can be counted only by itself.</summary>
    public List<CountItem> ByProduct() =>
    [
        .. Lots.GroupBy(lot => (Product: lot.Product.ToUpperInvariant(), Alone: lot.Product.Length == 0 ? lot.Code : null))
            .Select(lots => Item([.. lots]) with { Lot = lots.Key.Alone }),
    ];

    /// <summary>Null unless all of the lots come in cases of one weight.</summary>
    public static Pounds? CaseWeight(IEnumerable<Lot> lots) => lots.Select(lot => lot.CasePounds).Distinct().ToList() is [Pounds each] ? each : null;

    private CountItem Item(List<Lot> lots) => new(
        lots[0].Product,
        lots[0].Storage,
        string.Join(", ", lots.Select(lot => lot.Location).Where(place => place.Length > 0).Distinct()),
        lots.Total(Expected),
        lots.Total(lot => Expected(lot) - lot.OnHand),
        CaseWeight(lots))
    {
        OnHold = lots.Where(lot => lot.IsOnHold).Total(Expected),
        PastDate = lots.Where(lot => bank.Settings.Stock.GoodUntil(lot) < bank.Today).Total(Expected),
    };
}
