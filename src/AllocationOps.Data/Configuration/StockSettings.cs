using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Data.Configuration;

internal sealed class StockSettings
{
    private const int MostDays = 3650;

    public ShelfDays ShelfDays { get; init; } = new();

    public int CollectionDays { get; init; }

    public DateOnly? OpeningDate { get; init; }

    /// <summary>The last day on which the lot may be handed out.</summary>
    public DateOnly GoodUntil(Lot lot) => lot.Expires ?? lot.Date.AddDays(lot.Storage switch
    {
        Storage.Refrigerated => ShelfDays.Refrigerated,
        Storage.Frozen => ShelfDays.Frozen,
        _ => ShelfDays.Dry,
    });

    public IEnumerable<SettingProblem> Problems() =>
        new (string Key, int Days)[]
        {
            ("ShelfDays:Dry", ShelfDays.Dry),
            ("ShelfDays:Refrigerated", ShelfDays.Refrigerated),
            ("ShelfDays:Frozen", ShelfDays.Frozen),
            ("CollectionDays", CollectionDays),
        }
        .Where(setting => setting.Days is < 0 or > MostDays)
        .Select(setting => new SettingProblem(
            $"Stock:{setting.Key}", $"is {setting.Days}. Use a number of days from 0 to {MostDays}."));
}

internal sealed class ShelfDays
{
    public int Dry { get; init; }

    public int Refrigerated { get; init; }

    public int Frozen { get; init; }
}
