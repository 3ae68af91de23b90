using AllocationOps.Data.Records;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class AgencyImportTests : IDisposable
{
    private const string Roster = "id,name,email,demand,capacity,per,days,frozen,programs|007,North,n@example.org,900,600,month,Mon,90,TEFAP";

    private readonly TestBank test = new();

    /// <summary>Without the blank cells at their ends.</summary>
    private string[] Rows =>
        [.. Exports.Agencies(test.Bank).AsCsv().Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.TrimEnd(','))];

    public void Dispose() => test.Dispose();

    [Fact]
    public void Importing_twice_changes_nothing_and_each_import_is_in_the_audit_log()
    {
        test.Import(Roster);
        test.Import(Roster);

        Assert.Equal(["007,North,n@example.org,900,,600,month,,,Mon,yes,,90,TEFAP,,en"], Rows);
        Assert.Equal(
            ["Imported agencies from file.csv: 1 added, 0 updated, 0 unchanged.", "Imported agencies from file.csv: 0 added, 0 updated, 1 unchanged."],
            test.Bank.Store.Read(db => db.Set<AuditEntry>().OrderBy(entry => entry.Id).Select(entry => entry.What).ToList()));
    }

    [Theory]
    [InlineData("id,email|007,new@example.org", "007,North,new@example.org,900,,600,month,,,Mon,yes,,90,TEFAP,,en", "")]
    [InlineData("id,capacity|007,", "007,North,n@example.org,900,,,month,,,Mon,yes,,90,TEFAP,,en", "")]
    [InlineData("name,active|north,no", "007,north,n@example.org,900,,600,month,,,Mon,no,,90,TEFAP,,en", "")]
    [InlineData("id,demand,per|007,280,week", "007,North,n@example.org,280,,140,week,,,Mon,yes,,21,TEFAP,,en", "")]
    [InlineData("id,demand|007,950", "007,North,n@example.org,950,,600,month,,,Mon,yes,,90,TEFAP,,en", "still cover a month")]
    [InlineData("id,name,frozen,per|7,North,80,month", "007,North,n@example.org,900,,600,month,,,Mon,yes,,80,TEFAP,,en", "taken for the stored agency 007")]
    [InlineData("id,people|007,40", "007,North,n@example.org,900,40,600,month,,,Mon,yes,,90,TEFAP,,en", "still wins over its people")]
    [InlineData("id,demand,per|007,9000,month", "007,North,n@example.org,9000,,600,month,,,Mon,yes,,90,TEFAP,,en", "demand is 10 times its last")]
    public void A_later_file_changes_only_what_it_mentions(string file, string row, string warning)
    {
        test.Import(Roster);

        ImportResult result = test.Import(file);

        Assert.Equal([row], Rows);
        Assert.Equal(warning.Length > 0 ? 1 : 0, result.Warnings.Count);
        Assert.Contains(warning, string.Concat(result.Warnings.Said()));
    }

    [Fact]
    public void A_dated_row_is_added_moved_and_removed_without_touching_the_standing_figures()
    {
        test.Import(Roster);
        string standing = Rows[0];

        test.Import("id,from,to,active|007,2026-12-24,2026-12-26,no");
        Assert.Equal([standing, "007,North,,,,0,month,2026-12-24,2026-12-26,,yes"], Rows);

        test.Import("id,from,to,capacity|007,2026-12-24,2026-12-31,0");
        Assert.Equal([standing, "007,North,,,,0,month,2026-12-24,2026-12-31,,yes"], Rows);

        test.Import("id,from,to,capacity|007,2026-12-24,2026-12-31,");
        Assert.Equal([standing], Rows);
    }

    [Theory]
    [InlineData("id,capacity|A,5", "no column was found for demand or people")]
    [InlineData("id,demand,from|A,5,2026-12-24", "has dated figures but no usual ones")]
    [InlineData("id,demand,from,to|A,5,,|A,0,2026-12-24,2026-12-01", "is before the first day")]
    public void A_refusal_creates_no_data_folder(string file, string message)
    {
        Assert.Contains(message, test.Refusal(file));
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public void One_unknown_agency_keeps_the_whole_file_out()
    {
        test.Import(Roster);
        string[] before = Rows;

        Assert.Contains("row 3, column \"id\": \"008\" is not a stored agency", test.Refusal("id,capacity|007,1|008,2"));
        Assert.Equal(before, Rows);
    }

    [Fact]
    public void A_dry_run_says_what_it_understood_and_what_would_change()
    {
        test.Import(Roster);
        string[] before = Rows;

        ImportResult result = Importer.Import(test.Bank, TestImports.Request("Needs|Agency #,Fax,Monthly need|007,555,950") with { DryRun = true });

        Assert.Equal(before, Rows);
        Assert.Equal("update 007 (North): demand 900 to 950", Assert.Single(result.Changes).What.Said());
        Assert.Equal((2, "Fax"), (result.Understood.HeaderRow, Assert.Single(result.Understood.Ignored)));
        Assert.Equal([new FieldColumn("id", "Agency #", "A"), new FieldColumn("demand", "Monthly need", "C")], result.Understood.Columns);
        Assert.Equal("month", result.Understood.FirstRows[0]["per"]);
    }

    [Fact]
    public void Rows_from_a_form_are_checked_alike_and_each_changes_only_its_own_columns()
    {
        test.Import($"{Roster}|008,South,s@example.org,70,,week,,,");
        ImportResult Put(params Dictionary<string, string>[] rows) => Importer.Import(test.Bank, new RowsRequest(ImportKind.Agencies, rows, "tester"));

        Put(new() { ["id"] = "007", ["email"] = null }, new() { ["id"] = "008", ["name"] = "Total" });
        ImportException error =
            Assert.Throws<ImportException>(() => Put(new Dictionary<string, string> { ["id"] = "007", ["demand"] = "-1", ["email"] = "nobody" }));

        Assert.Equal(["007,North,,900,,600,month,,,Mon,yes,,90,TEFAP,,en", "008,Total,s@example.org,70,,,week,,,,yes,,,,,en"], Rows);
        Assert.Equal(["email", "demand"], error.Faults.Select(fault => fault.Field));
    }

    [Fact]
    public void A_file_for_one_calculation_is_unrounded_and_scales_only_people()
    {
        using var file = new MemoryStream(Reading.Bytes("name,demand,people,per,from|A,10.0625,,year,|B,,100,year,|A,0,,,2026-12-24"));

        AgencyFile read = AgencyFile.Read("file.csv", file, new ReadOptions(), test.Bank.Settings, days: 7);

        Assert.Equal([10.0625, 100 * 7 * 12 / 10], read.Agencies.Select(agency => agency.Demand));
        Assert.Contains("skipped row 4: dated figures", Assert.Single(read.Warnings.Said()));
    }
}
