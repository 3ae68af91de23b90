using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

/// <summary>The guesses that untidy files need must never touch a tidy one, whatever its columns and however round its figures.</summary>
public sealed class TidyFileTests
{
    private const int Files = 500;

    private static readonly int[] Figures = [0, 1, 7, 10, 30, 50, 100, 100, 150, 200, 300, 500, 1000, 1000, 2000, 2026, 10_000, 25_000, 45_000, 1_000_000];

    private static readonly string[] Names =
    [
        "A", "B", "T", "G", "Hope", "Daily Bread", "Weekly Market", "Pantry", "Agency 1", "Site 2", "Mt Zion", "Food Bank", "Need a Meal", "People First",
        "Capacity Center", "St. Mary's", "Thousand Oaks", "Wake County", "All Souls", "First Baptist", "North", "Page County", "Key West", "Source of Life", "Meals", "Kitchen",
    ];

    private static readonly string[] Foods =
        ["Rice", "Dates", "Pound cake", "Frozen peas", "Thousand Island dressing", "Beans 15 oz", "Flour (5 kg)", "Food", "Produce", "Mixed items", "Total cereal", "Dry goods"];

    private readonly List<string> misread = [];

    [Fact]
    public void Every_agency_is_read_as_written()
    {
        var random = new Random(1);
        for (int file = 0; file < Files; file++)
        {
            string[] names = [.. Names.OrderBy(_ => random.Next()).Take(random.Next(1, 5))];
            int[] demands = random.GetItems(Figures, names.Length);
            string text = Table(random, names.Length, [("name", row => names[row]), ("demand", row => Written(demands[row], file))],
            [
                ("id", row => $"{(file % 3 == 0 ? "A" : "")}{(row + 1) * 1000}"), ("email", row => $"p{row}@example.org"), ("per", _ => "week"), ("active", _ => "yes"),
                ("capacity", _ => random.Next(2) == 0 ? "" : Written(random.GetItems(Figures, 1)[0], file)), ("frozen", _ => random.Next(2) == 0 ? "" : "0"),
            ]);

            Check(text, string.Join(' ', names.Zip(demands)), Read(text, ImportKind.Agencies, read => read.Agencies.Select(row => (row.GivenName, (int)row.Amounts[AgencyFields.Demand]))));
        }

        Assert.True(misread.Count == 0, string.Join('\n', misread.OrderBy(line => line.Length).Take(25)));
    }

    [Fact]
    public void Every_donation_is_read_as_written()
    {
        var random = new Random(2);
        for (int file = 0; file < Files; file++)
        {
            string[] foods = random.GetItems(Foods, random.Next(1, 5));
            int[] pounds = random.GetItems(Figures[1..], foods.Length);
            string text = Table(random, foods.Length, [("date", row => $"2026-12-{14 + (row / 2)}"), ("product", row => foods[row]), ("pounds", row => Written(pounds[row], file))],
            [
                ("id", row => $"L{row}"), ("donor", _ => random.GetItems(Names, 1)[0]), ("category", _ => random.GetItems(Foods, 1)[0]),
                ("storage", _ => random.GetItems(["", "dry", "frozen"], 1)[0]), ("expires", _ => random.Next(2) == 0 ? "" : "2027-03-01"),
            ]);

            Check(text, string.Join(' ', foods.Zip(pounds)), Read(text, ImportKind.Donations, read => read.Lots.Select(lot => (lot.Product, (int)lot.Received.Value))));
        }

        Assert.True(misread.Count == 0, string.Join('\n', misread.OrderBy(line => line.Length).Take(25)));
    }

    private void Check(string text, string expected, string read)
    {
        if (read != expected)
        {
            misread.Add($"{text} was read as {read}");
        }
    }

    private static string Written(int figure, int file) => file % 2 == 0 ? $"{figure}" : $"\"{figure:N0}\"";

    private static string Table(Random random, int rows, (string Header, Func<int, string> Cell)[] needed, (string Header, Func<int, string> Cell)[] optional)
    {
        var columns = needed.Concat(optional.Where(_ => random.Next(3) == 0)).OrderBy(_ => random.Next()).ToList();
        return string.Join('|', Enumerable.Range(-1, rows + 1).Select(row => string.Join(',', columns.Select(column => row < 0 ? column.Header : column.Cell(row)))));
    }

    private static string Read(string text, ImportKind kind, Func<Reading, IEnumerable<(string, int)>> rows)
    {
        try
        {
            return string.Join(' ', rows(Reading.Of(text, kind: kind)));
        }
        catch (ImportException refusal)
        {
            return refusal.Said();
        }
    }
}
