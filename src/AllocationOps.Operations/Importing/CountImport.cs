using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Counting;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Importing;

/// <summary>Compares a count with what should be in the building, and posts the differences once.</summary>
internal sealed class CountImport(Installation bank, FoodBankDb db, Table table, Tally tally, ImportRequest request)
{
    private readonly Building building = new(bank, db);

    public void Store(List<CountRow> rows)
    {
        List<CountedFood> foods = new CountedFood.Matcher(bank, db, building, table, tally.Findings).Match(rows);
        tally.Findings.ThrowIfRefused();
        List<CountedFood> fresh = Unposted(foods, Fingerprint(rows));
        if (fresh.Min(food => food.First.Day) is DateOnly day && day < bank.Today)
        {
            tally.Warnings.Add($"This count is dated {day:O}, but is compared with today's stock. " +
                $"Food that has come or left since then shows as a difference.");
        }

        List<LotCount> counts = [.. fresh.SelectMany(Compare)];
        tally.Findings.ThrowIfRefused();
        tally.Warnings.AddRange(new CountDoubts(bank, db, building, counts).Warnings());
        (tally.Count, List<Message> warnings) = CountPosting.Post(bank, db, counts, request.Actor, request.Approved);
        tally.Warnings.AddRange(warnings);
    }

    /// <summary>The same for the same figures, whatever their order and the file's name.</summary>
    private static string Fingerprint(List<CountRow> rows)
    {
        IEnumerable<string> lines = rows
            .Select(row => $"{row.Lot}\t{(row.Lot.Length > 0 ? "" : row.Product)}\t{row.Pounds}\t{row.Cases:0.####}\t{row.Day:O}".ToUpperInvariant())
            .Order(StringComparer.Ordinal);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
    }

    private DateOnly DayOf(CountedFood food) => food.First.Day ?? bank.Today;

    /// <summary>Records the count, and leaves out what was posted before: food may have left since, and would now seem to be found.</summary>
    private List<CountedFood> Unposted(List<CountedFood> foods, string fingerprint)
    {
        DateOnly since = foods.Select(DayOf).DefaultIfEmpty(bank.Today).Min();
        ILookup<string, CountLine> earlier = db.Set<CountLine>().AsNoTracking()
            .Where(line => line.Fingerprint == fingerprint || line.Day >= since).OrderBy(line => line.Id).ToLookup(line => line.Subject);

        // A sheet that is filled in bit by bit, or corrected, posts only its new figures. An older count never replaces a newer one.
        bool WasPosted(CountedFood food) => earlier[food.Subject].Any(line => line.Fingerprint == fingerprint || line.Day > DayOf(food))
            || earlier[food.Subject].LastOrDefault(line => line.Day == DayOf(food))?.Pounds == food.Pounds;

        ILookup<bool, CountedFood> posted = foods.ToLookup(food => !request.AlwaysNew && WasPosted(food));
        tally.Unchanged += posted[true].Count();
        if (posted[true].Where(food => food.Pounds != food.Lots.Total(building.Expected)).ToList() is [_, ..] differing)
        {
            tally.Warnings.Add($"Left as it is, because this count of it or a later one was posted before: " +
                $"{Words.Series([.. differing.Select(food => food.Label)])}. {new CountRemedy.PostAgain()}");
        }

        if (posted[false].Any() || !earlier.SelectMany(lines => lines).Any(line => line.Fingerprint == fingerprint))
        {
            db.AddRange(foods.Select(food => new CountLine { Fingerprint = fingerprint, Day = DayOf(food), Subject = food.Subject, Pounds = food.Pounds }));
        }

        return [.. posted[false]];
    }

    private List<LotCount> Compare(CountedFood food)
    {
        int row = food.First.Row.Number;
        Pounds expected = food.Lots.Total(building.Expected);
        Pounds counted = food.CountedAgainst(expected, bank.Format);

        // Expired food is off the books, but stands on the shelf until someone throws it out.
        Pounds expired = Pounds.Min(Pounds.Max(Pounds.Zero, counted - expected), food.Lots.Total(lot => lot.Expired));
        if (expired > Pounds.Zero)
        {
            tally.Warnings.Add($"{expired} of {food.Label} was taken to be food that is already recorded as expired, and was not added. " +
                $"If it is still good, correct its lot's date.");
        }

        Pounds difference = counted - expired - expected;
        Pounds received = food.Lots.Total(lot => lot.Received);
        if (difference > received)
        {
            tally.Findings.Refuse(row, null,
                $"{difference} more of {food.Label} cannot have been found: only {received} was ever received. " +
                $"Check for a slip of a digit or a unit. {new CountRemedy.AddDonation()}");
        }

        Message change = difference > Pounds.Zero ? (Message)$"{difference} is found" : $"{-difference} is missing";
        tally.Update(row, food.Label, difference == Pounds.Zero ? [] : [$"counted {counted} of {expected}, so {change}"]);
        return ProductCount.Spread(bank, building, food.Lots, counted - expired);
    }
}
