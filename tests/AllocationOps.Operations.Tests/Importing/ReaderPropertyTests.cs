using System.IO.Compression;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Writing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class ReaderPropertyTests
{
    /// <summary>Texts that a reader or a spreadsheet might take for something else.</summary>
    private static readonly string[] Awkward =
    [
        "Total", "Average", "name", "demand", "=1+1", "+x", "-x", "@a", "'=x", "'Ohana", "=\"007\"", "007", "1,200", "12.0", "2026-12-01", "a,b", "a;b",
            "12\" \"subs\"",
        "* note", "Page 1", "Notes:", "sep=;", "<b>", "Hội Thánh", "Єдність", "筹", "👩‍🔬", "_x000A_", "none", "TRUE", "Same",
    ];

    private static readonly string[] Tokens =
    [
        .. Awkward, ",", ",", ",", ";", "\t", "\n", "\n", "\r", "\"", " ", "\0", "\uFEFF", "\uFFFE", "id", "date", "pounds", "cases", "case_pounds", "per",
            "from", "to", "days", "unit",
        "period", "agency", "kg", "tons", "/day", "year", "Mon-Fri", "1e28", "9999999999", "0", "-0", ".", "1e-99", "31/12/9999", "2199-12", "69999",
            "#N/A", "ditto", "a@b.org",
    ];

    [Fact]
    public void Export_then_import_is_the_identity()
    {
        var random = new Random(1);
        using var source = new TestBank();
        Importer.Import(source.Bank, new RowsRequest(ImportKind.Agencies, [.. Enumerable.Range(0, 120).SelectMany(index => Agency(random, index))], "tester"));
        Importer.Import(source.Bank, new RowsRequest(ImportKind.Donations, [.. Enumerable.Range(0, 200).Select(index => Donation(random, index))], "tester"));

        foreach (bool workbook in new[] { false, true })
        {
            using var copy = new TestBank("Schedule:Cadence=daily", "Import:DateOrder=dmy");
            foreach (Func<Installation, Sheet> export in new[] { Exports.Agencies, Exports.Donations })
            {
                Sheet sheet = export(source.Bank);
                byte[] file = workbook ? Xlsx(sheet) : Encoding.UTF8.GetBytes(sheet.AsCsv());
                ImportResult Import(TestBank test) => Importer.Import(test.Bank, new ImportRequest(null, "export", new MemoryStream(file), "tester"));

                Assert.Empty(Import(copy).Skipped);
                Assert.Equal(sheet.AsCsv(), export(copy.Bank).AsCsv());
                Assert.Equal(sheet.Rows.Count(), Import(source).Unchanged);
            }
        }
    }

    [Fact]
    public void No_text_makes_the_reader_throw_anything_but_its_own_error()
    {
        var random = new Random(3);
        string[] headers = ["", "name,demand,per,capacity,from,to,days\n", "date,donor,pounds,cases,case_pounds,expires\n", "id;people;frozen;unit\n"];
        string Cell() => string.Concat(random.GetItems(Tokens, random.Next(3)));

        CheckAll(1000, () => Encoding.UTF8.GetBytes(
            headers[random.Next(headers.Length)] + string.Concat(Enumerable.Range(0, random.Next(30))
                .Select(_ => Cell() + (random.Next(5) == 0 ? "\n" : ",")))));
    }

    [Fact]
    public void No_damage_to_a_file_makes_the_reader_throw_anything_but_its_own_error()
    {
        var random = new Random(4);
        byte[] workbook = Reading.Fixture("small.xlsx");
        byte[][] files = [workbook, Reading.Fixture("old-format.xls"),
            .. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Fixtures/untidy")).Order().Select(File.ReadAllBytes)];

        CheckAll(600, () => Damaged(random, files[random.Next(files.Length)]));
        CheckAll(300, () => Damaged(random, files[1]));
        CheckAll(200, () => WithDamagedPart(random, workbook));
    }

    /// <summary>Both outcomes must occur, or the generator is not reaching far enough to prove anything.</summary>
    private static void CheckAll(int count, Func<byte[]> make)
    {
        int read = 0;
        for (int index = 0; index < count; index++)
        {
            byte[] bytes = make();
            Exception error =
                Record.Exception(() => Reading.Of(bytes, new ReadOptions { FillDown = index % 3 == 0 }, index % 2 == 0 ? null : ImportKind.Donations));
            Assert.True(error is null or ImportException, $"{Convert.ToBase64String(bytes.AsSpan(0, Math.Min(bytes.Length, 300)))}: {error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 1, count - 1);
    }

    private static byte[] Damaged(Random random, byte[] file)
    {
        byte[] bytes = random.Next(5) == 0 ? file[..random.Next(1, file.Length)] : [.. file];
        for (int hits = random.Next(1, 4); hits > 0; hits--)
        {
            bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next('0', '9'));
        }

        return bytes;
    }

    private static byte[] WithDamagedPart(Random random, byte[] workbook)
    {
        using var file = new MemoryStream();
        file.Write(workbook);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update))
        {
            using Stream part = zip.Entries[random.Next(zip.Entries.Count)].Open();
            byte[] bytes = new byte[part.Length];
            part.ReadExactly(bytes);
            part.SetLength(0);
            part.Write(Damaged(random, bytes));
        }

        return file.ToArray();
    }

    private static byte[] Xlsx(Sheet sheet)
    {
        using var file = new MemoryStream();
        SheetWriter.Xlsx(file, sheet);
        return file.ToArray();
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Weight(Random random) => Pick(random, "", "0", "100", $"{random.Next(10_000_000) / 1000m}");

    private static string Day(Random random) => $"{new DateOnly(2026, 1, 1).AddDays(random.Next(365)):O}";

    private static IEnumerable<Dictionary<string, string>> Agency(Random random, int index)
    {
        string id = index < Awkward.Length ? Awkward[index] : $"{index:0000}";
        yield return new()
        {
            ["id"] = id,
            ["name"] = Pick(random, Awkward),
            ["email"] = Pick(random, "", "a@example.org", "o'neil@example.org; +b@example.org"),
            ["demand"] = Weight(random),
            ["people"] = Weight(random),
            ["capacity"] = Weight(random),
            ["per"] = Pick(random, "", "day", "week", "month"),
            ["days"] = Pick(random, "", "Mon", "Tue-Sun"),
            ["active"] = Pick(random, "yes", "no"),
            ["refrigerated"] = Weight(random),
            ["frozen"] = Weight(random),
            ["programs"] = Pick(random, Awkward),
            ["excludes"] = $"{Pick(random, Awkward)};{Pick(random, "", "Soups, canned")}",
        };
        if (random.Next(3) == 0)
        {
            yield return new() { ["id"] = id, ["from"] = Day(random), ["to"] = Pick(random, "", "2027-01-05"), ["capacity"] = "0", ["demand"] = Weight(random) };
        }
    }

    private static Dictionary<string, string> Donation(Random random, int index) => new()
    {
        ["id"] = index < Awkward.Length ? Awkward[index] : "",
        ["date"] = Day(random),
        ["donor"] = Pick(random, Awkward),
        ["product"] = Pick(random, Awkward),
        ["category"] = Pick(random, Awkward),
        ["storage"] = Pick(random, "", "refrigerated", "frozen"),
        ["program"] = Pick(random, "", "TEFAP"),
        ["expires"] = Pick(random, "", Day(random)),
        ["pounds"] = Weight(random) is { Length: > 0 } pounds ? pounds : "240",
        ["cases"] = Pick(random, "", "", "7"),
        ["case_pounds"] = Pick(random, "", "24", "0.33"),
    };
}
