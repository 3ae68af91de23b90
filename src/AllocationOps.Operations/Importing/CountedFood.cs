using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Counting;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>A lot or a product that a count lists, with the sum of its rows.</summary>
/// <param name="Subject">The same in every count of it, and different for any other food.</param>
internal sealed record CountedFood(string Subject, string Label, List<Lot> Lots, CountRow First, Pounds Pounds)
{
    /// <summary>How far the rounding of a case's weight may put it from what is expected.</summary>
    public Pounds Rounding { get; init; }

    /// <summary>The expected weight if only rounding sets the two apart, and otherwise the counted one.</summary>
    public Pounds CountedAgainst(Pounds expected, Formatter format) =>
        Math.Abs((expected - Pounds).Hundredths) <= Rounding.Hundredths ? expected : format.Matched(Pounds, expected);

    /// <summary>Finds each row's stored lots, and refuses the rows that name none.</summary>
    internal sealed class Matcher(Installation bank, FoodBankDb db, Building building, Table table, Findings findings)
    {
        /// <summary>Food that expired longer ago than this is taken to have been thrown out, unless its lot is counted by name.</summary>
        private const int DaysToThrowOut = 7;

        private readonly ILookup<string, Lot> byCode = building.Lots.ToLookup(lot => lot.Code, StringComparer.OrdinalIgnoreCase);

        private ILookup<string, Lot> ByProduct => field ??= LotsThatMayBeHere().ToLookup(lot => lot.Product, StringComparer.OrdinalIgnoreCase);

        private ILookup<string, string> Spellings =>
            field ??= db.Lots.Select(lot => lot.Product).Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

        public List<CountedFood> Match(IEnumerable<CountRow> rows)
        {
            List<CountedFood> foods =
            [
                .. rows.Select(row => row.Lot.Length > 0 ? OfLot(row) : OfProduct(row)).OfType<CountedFood>()
                    .GroupBy(food => food.Subject, (_, same) => Sum([.. same])),
            ];
            Dictionary<Lot, CountedFood> byLot = foods.Where(food => food.First.Lot.Length > 0).ToDictionary(food => food.Lots[0]);
            foreach (CountedFood product in foods.Where(food => food.First.Lot.Length == 0))
            {
                if (product.Lots.Find(byLot.ContainsKey) is Lot twice)
                {
                    Refuse(product.First, CountFields.Product,
                        $"{product.Label} is counted as a whole here, and its lot {twice.Code} in row {byLot[twice].First.Row.Number}. " +
                        $"Count it by product or by lot, not both.");
                }
            }

            return foods;
        }

        private CountedFood Sum(List<CountedFood> same)
        {
            Pounds total = same.Total(food => food.Pounds);
            if (same.Count > 1)
            {
                findings.Warn("a count's rows were added up", same[1].First.Row.Number, null,
                    $"{same[0].Label} is in {same.Count} rows, which were added up to {total}.");
            }

            return same[0] with { Pounds = total, Rounding = same.Total(food => food.Rounding) };
        }

        private CountedFood? OfLot(CountRow row)
        {
            Lot? lot = byCode[row.Lot].FirstOrDefault(stored => stored.Code == row.Lot)
                ?? db.Lots.SingleOrDefault(stored => stored.Code == row.Lot)
                ?? (byCode[row.Lot].ToList() is [Lot inOtherCase] ? inOtherCase : null);
            return lot is null
                ? Refuse(row, CountFields.Lot, $"there is no lot {CellText.Quoted(row.Lot)}. {new RunRemedy.FindLot()}")
                : Weighed(row, $"lot {lot.Code}", lot.Label, [lot]);
        }

        private CountedFood? OfProduct(CountRow row)
        {
            List<Lot> lots = ByProduct[row.Product].ToList() is [_, ..] here ? here : LatestLotOf(row.Product);
            return lots.Count == 0
                ? Refuse(row, CountFields.Product,
                    $"no lot is of the product {CellText.Quoted(row.Product)}. {new RunRemedy.FindLot()} {new CountRemedy.AddDonation()}")
                : Weighed(row, $"product {row.Product.ToUpperInvariant()}", lots[0].Product, lots);
        }

        private IEnumerable<Lot> LotsThatMayBeHere()
        {
            DateOnly since = bank.Today.AddDays(-DaysToThrowOut);
            return building.Lots.UnionBy(db.Lots.Where(lot => lot.ExpiredAfter != null && lot.ExpiredAfter >= since), lot => lot.Id);
        }

        private List<Lot> LatestLotOf(string product)
        {
            (List<string> names, DateOnly today) = ([.. Spellings[product]], bank.Today);
            return
            [
                .. db.Lots.Where(lot => names.Contains(lot.Product) && lot.Received > Pounds.Zero)
                    .OrderBy(lot => lot.Date > today).ThenByDescending(lot => lot.Date).ThenByDescending(lot => lot.Id).Take(1),
            ];
        }

        private CountedFood? Weighed(CountRow row, string subject, string label, List<Lot> lots)
        {
            if (lots[0].Date > bank.Today)
            {
                findings.Skip(row.Row.Number, $"not due until {lots[0].Date:O}");
                findings.Warn("a lot has not arrived", row.Row.Number, null,
                    $"{label} is not due until {lots[0].Date:O}, so it was left as it is. If it has come, correct its date.");
                return null;
            }

            CountedFood Food(Pounds pounds) => new(subject, label, lots, row, pounds);
            if (row.Cases is not decimal cases || Building.CaseWeight(lots) is not Pounds each)
            {
                return row.Pounds is not null || row.Cases == 0
                    ? Food(row.Pounds.GetValueOrDefault())
                    : Refuse(row, CountFields.Cases, $"{label} does not come in cases of one known weight. Give its {table.Format.Units}.");
            }

            decimal weight = cases * each.Hundredths / 100m;
            if (weight > Pounds.Largest.Hundredths / 100m)
            {
                return Refuse(row, CountFields.Cases, $"it is too large. Use at most {Pounds.Largest}.");
            }

            var inCases = Pounds.Of(weight);
            if (row.Pounds is Pounds pounds)
            {
                return Math.Abs((pounds - inCases).Hundredths) < each.Hundredths
                    ? Food(pounds)
                    : Refuse(row, CountFields.Cases, $"{cases:#,0.##} cases of {label} make {inCases}, not {pounds}. Give only one of the two.");
            }

            return Food(inCases) with { Rounding = new Pounds((long)Math.Min(cases, each.Hundredths / 2)) };
        }

        private CountedFood? Refuse(CountRow row, Field about, Message why)
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(about), why);
            return null;
        }
    }
}
