using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Wishing;

/// <summary>A category or a product. More, Less and None count the active agencies that have marked it so.</summary>
/// <param name="Share">Its part of all the food that was allocated.</param>
/// <param name="EverDonated">False if no donation has had this name, which may be a slip.</param>
internal sealed record WishedFood(string Food, int More, int Less, int None, Pounds Allocated, double Share, Pounds OnHand, bool EverDonated);

/// <summary>What agencies wish for, with the most wished for and least supplied first.</summary>
/// <param name="From">With <paramref name="To"/>, the days of the runs that are counted. Null before the first release.</param>
/// <param name="Agencies">How many are active.</param>
internal sealed record ShoppingList(DateOnly? From, DateOnly? To, int Agencies, int AgenciesWithWishes, IReadOnlyList<WishedFood> Foods)
{
    private const int Days = 28;

    public static ShoppingList Of(Installation bank, FoodBankDb db)
    {
        List<Agency> agencies = [.. db.Agencies.AsNoTracking().Where(agency => agency.Active).OrderBy(agency => agency.Id)];
        DateOnly? last = ReleasedRuns.Latest(db)?.LastDay;
        DateOnly since = (last ?? bank.Today).AddDays(-Days);
        IQueryable<Run> runs = db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay > since);
        Supply[] allocated =
        [
            .. db.RunLots.Where(lot => runs.Any(run => run.Id == lot.RunId)).Select(lot => new Supply(lot.Category, lot.Product, lot.Allocated)),
        ];
        IEnumerable<Supply> good = db.Lots.AsNoTracking().Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable()
            .Where(lot => !lot.IsOnHold && bank.Settings.Stock.GoodUntil(lot) >= bank.Today)
            .Select(lot => new Supply(lot.Category, lot.Product, lot.OnHand));
        (ILookup<string, Pounds> given, ILookup<string, Pounds> onHand) = (ByName(allocated), ByName(good));
        double all = allocated.Total(lot => lot.Pounds).Value;
        var donated = FoodNames.Excludable(db);

        WishedFood Row(string food, IEnumerable<WishMark> marks)
        {
            int Count(WishMark mark) => marks.Count(given => given == mark);
            Pounds pounds = given[food].Total(part => part);
            return new WishedFood(food, Count(WishMark.More), Count(WishMark.Less), Count(WishMark.None),
                pounds, all > 0 ? pounds.Value / all : 0, onHand[food].Total(part => part), donated.Contains(food));
        }

        IEnumerable<WishedFood> foods = agencies.SelectMany(agency => agency.MarkedFoods(), (agency, food) => (Food: food, Mark: agency.MarkOf(food)))
            .GroupBy(wish => wish.Food, wish => wish.Mark, Row, NameComparer.Instance)
            .OrderByDescending(Urgency).ThenBy(food => food.Less + food.None).ThenBy(food => food.Food, StringComparer.InvariantCultureIgnoreCase);
        return new ShoppingList(
            runs.Min(run => (DateOnly?)run.FirstDay), last, agencies.Count, agencies.Count(agency => agency.More + agency.Less != ""), [.. foods]);
    }

    public string InWords(Formatter format) => $"Agencies with wishes: {AgenciesWithWishes:N0} of {Agencies:N0}. "
        + (From is DateOnly first && To is DateOnly last
            ? $"Allocated food is counted from {format.Day(first)} to {format.Day(last)}."
            : "No run has been released yet.");

    /// <summary>The agencies that ask for more, divided by one plus its percentage of the food.</summary>
    private static double Urgency(WishedFood food) => food.More / (1 + (100 * food.Share));

    private static ILookup<string, Pounds> ByName(IEnumerable<Supply> lots) => lots
        .SelectMany(lot => new[] { lot.Category, lot.Product }.Distinct(NameComparer.Instance), (lot, name) => (Name: name, lot.Pounds))
        .ToLookup(part => part.Name, part => part.Pounds, NameComparer.Instance);

    private sealed record Supply(string Category, string Product, Pounds Pounds);
}
