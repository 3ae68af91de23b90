using System.Text.Json;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class ImportDryRunTests : IDisposable
{
    private readonly TestBank test = new("Database:WaitSeconds=1");

    public ImportDryRunTests()
    {
        test.AddAgency("A", demand: 60);
        test.AddAgency("B", demand: 40);
        test.Import("id,date,product,pounds|L1,2026-12-21,Rice,100");
        test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("id,name,demand,from,to|A,A Pantry,900,,|C,Creek,30,,|C,Creek,10,2027-01-04,2027-01-10")]
    [InlineData("id,date,product,pounds,storage|L1,2026-12-21,Rice,150,frozen|L2,2026-11-02,Oats,20,dry")]
    [InlineData("date,product,pounds|2026-12-21,Rice,120|2026-12-22,Kale,30")]
    [InlineData("period,agency,pounds collected,declined|2026-W52,A,45,yes|2026-W52,B,40,")]
    public void While_a_writer_holds_the_lock_a_dry_run_reports_what_the_import_then_does(string file)
    {
        int audited = test.Bank.Store.Read(db => db.Set<AuditEntry>().Count());

        ImportResult preview = WhileLocked(() => DryRun(file));

        Assert.Equal(audited, test.Bank.Store.Read(db => db.Set<AuditEntry>().Count()));
        Assert.Equal(2, preview.Added + preview.Updated + preview.Held - (file.Contains("Creek") ? 1 : 0));
        Assert.Equal(AsJson(test.Import(file)), AsJson(preview with { DryRun = false }));
    }

    [Fact]
    public void A_dry_run_refuses_a_receipt_for_returned_food_that_has_gone_as_the_import_does()
    {
        const string Receipt = "period,agency,pounds collected|2026-W52,A,60";
        test.Collect("A", 10, declined: true);
        WriteOffs.Record(test.Bank, "L1", pounds: null, "damp", "tester");

        string preview = WhileLocked(() => Assert.ThrowsAny<InputException>(() => DryRun(Receipt)).Said());

        Assert.Contains("needs 50 lb more of lot L1", preview);
        Assert.Equal(preview, Assert.ThrowsAny<InputException>(() => test.Import(Receipt)).Said());
    }

    [Fact]
    public void A_writer_commits_in_the_middle_of_a_dry_run_which_keeps_its_snapshot()
    {
        int seen = test.Another().Store.DryRun(db =>
        {
            db.Lots.Single().Donor = "Mill";
            db.SaveChanges();
            test.AddLot("L2", 5);
            return db.Lots.Count();
        });

        Assert.Equal(1, seen);
        Assert.Equal(["", ""], test.Lots().Select(lot => lot.Donor));
    }

    private static string AsJson(ImportResult result) => JsonSerializer.Serialize(result, Json.Compact);

    private ImportResult DryRun(string file) =>
        Importer.Import(test.Another(), TestImports.Request(file) with { DryRun = true });

    private T WhileLocked<T>(Func<T> look)
    {
        using FoodBankDb writer = test.Bank.Store.Engine.Begin(Intent.Write);
        return look();
    }
}
