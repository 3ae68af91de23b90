using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>The lots of one product, as the one row that an agency reads. They share their storage and their program.</summary>
/// <param name="Items">Soonest date first. A lot that a revision took away is there with no pounds.</param>
internal sealed record ProductRow(IReadOnlyList<Item> Items)
{
    /// <summary>The lot with the soonest date, which gives the row its name, storage and date.</summary>
    public RunLot Lot => Lots.First();

    public Pounds Pounds => Items.Total(item => item.Pounds);

    public Pounds Before => Items.Total(item => item.Before);

    public Pounds Change => Pounds - Before;

    public string Codes => string.Join(", ", Lots.Select(lot => lot.Code));

    /// <summary>Null if any of it is loose, since a count of cases would then leave food out.</summary>
    public double? Cases => Lots.All(lot => lot.CasePounds is not null) ? Items.Sum(item => item.Lot.Cases(item.Pounds)) : null;

    /// <summary>The weight of a case, where it is the same in every lot.</summary>
    public Pounds? CasePounds => Lots.All(lot => lot.CasePounds == Lot.CasePounds) ? Lot.CasePounds : null;

    private IEnumerable<RunLot> Lots => Items.Where(item => item.Pounds > Pounds.Zero || Pounds == Pounds.Zero).Select(item => item.Lot);

    private bool DatesDiffer => Lots.Any(lot => lot.GoodUntil != Lot.GoodUntil);

    /// <summary>By storage, then by name.</summary>
    public static IReadOnlyList<ProductRow> Of(IEnumerable<Item> items) =>
    [
        .. items.OrderBy(item => item.Lot, Item.ShelfOrder)
            .GroupBy(item => (item.Lot.Storage, item.Lot.Program.ToUpperInvariant(), item.Lot.Label().ToUpperInvariant()))
            .Select(lots => new ProductRow([.. lots])),
    ];

    /// <summary>"3 cases (90 lb)", or "90 lb".</summary>
    public string Amount(Localizer text) =>
        Cases is double cases ? text["amount.cases", ("cases", cases), ("weight", Pounds)] : text.Format.Weight(Pounds);

    /// <summary>The soonest date. It says so when the rest keeps longer, so that good food is not thrown out.</summary>
    public string UseBy(Period period, Localizer text) => !ShowsDate(period) ? ""
        : DatesDiffer ? text["food.someBy", ("day", Lot.GoodUntilInWords(text))]
        : Lot.GoodUntilInWords(text);

    /// <summary>"Milk, use by Dec 24, 2026", for any words in place of "Milk".</summary>
    public string WithDate(string words, Period period, Localizer text) => !ShowsDate(period) ? words
        : DatesDiffer ? text["food.useSomeBy", ("food", words), ("day", Lot.GoodUntilInWords(text))]
        : text["food.useBy", ("food", words), ("day", Lot.GoodUntilInWords(text))];

    private bool ShowsDate(Period period) => Lot.ExpiresIn(period) || Lots.Any(lot => lot.DateStated);
}
