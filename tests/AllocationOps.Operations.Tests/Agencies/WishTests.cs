using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Merging;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Operations.Wishing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Agencies;

public sealed class WishTests : IDisposable
{
    private readonly TestBank test = new();

    public WishTests()
    {
        test.AddLot("MILK", 100, lot => (lot.Product, lot.Category) = ("Milk", "Dairy"));
        test.AddLot("SQUASH", 300, lot => (lot.Product, lot.Category) = ("Squash", "Produce"));
        test.AddLot("APPLES", 600, lot => (lot.Product, lot.Category) = ("Apples", "Produce"));
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_run_follows_imported_wishes_and_keeps_them_and_the_shopping_list_ranks_them()
    {
        Assert.Empty(test.Import("id,demand,more,less|A,900,milk; Apples,Squash|B,900,Squash; Apples,").Warnings);

        RunOutcome run = test.Allocate();
        test.Import("id,more|B,Milk; Apples; Diapers");

        StoredRun stored = test.Stored(run);
        Assert.Equal([500, 500], test.Shares(run));
        Assert.Equal(75, stored.Lines["A"].Single(line => stored.Lots[line.LotId].Code == "MILK").Pounds.Value);
        Assert.Equal([("milk; Apples", "Squash"), ("Squash; Apples", "")], stored.Allocations.Select(row => (row.More, row.Less)));
        Assert.Equal(
            [("Diapers", 1, 0, false), ("milk", 2, 100, true), ("Apples", 2, 600, true), ("Squash", 0, 300.0, true)],
            test.Bank.Store.Read(db => ShoppingList.Of(test.Bank, db)).Foods.Select(food => (food.Food, food.More, food.Allocated.Value, food.EverDonated)));
    }

    [Fact]
    public void A_wish_that_matches_nothing_or_contradicts_itself_is_named()
    {
        string said = string.Join(' ', test.Import("id,demand,more,less|A,10,Mikl; Squash,squash").Warnings.Said());

        Assert.Contains("\"Mikl\" is not", said);
        Assert.Contains("Squash under both more and less", said);
        Assert.Equal(("Mikl", "", ""), Stored("A"));
        Assert.Contains(test.Allocate().Run.Warnings().Said(), text => text.StartsWith("Under more for A, \"Mikl\"", StringComparison.Ordinal));
    }

    [Fact]
    public void An_agency_undoes_only_its_own_exclusions_and_an_old_file_undoes_none_of_its_marks()
    {
        const string File = "id,demand,excludes,more,less|A,10,Dairy,Apples,";
        test.Import(File);
        void Marks(params (string, WishMark)[] marks) => WishSheet.Save(test.Bank, "A", marks, staff: null);

        Assert.Throws<InputException>(() => Marks(("Squash", WishMark.Less), ("Dairy", WishMark.Usual)));
        Assert.Throws<InputException>(() => Marks(("Caviar", WishMark.More)));
        Assert.Equal(("Apples", "", "Dairy"), Stored("A"));

        Marks(("Squash", WishMark.None), ("Apples", WishMark.Less));
        Assert.Contains("has marked Squash (none) and Apples (less)", Assert.Single(test.Import(File).Warnings.Said()));
        Assert.Equal(("", "Apples", "Dairy; Squash"), Stored("A"));

        Marks(("Squash", WishMark.Usual));
        test.Import("id,excludes|A,Apples");
        Assert.Equal(("", "", "Apples"), Stored("A"));
        Assert.Throws<InputException>(() => Marks(("Apples", WishMark.More)));
    }

    [Fact]
    public void A_merge_adds_the_wishes_for_foods_that_the_agency_has_not_marked()
    {
        test.Import("id,demand,more,less|A,10,Milk; Apples,|B,10,,Apples");
        WishSheet.Save(test.Bank, "A", [("Squash", WishMark.None)], staff: null);

        AgencyMerge.Run(test.Bank, "A", "B", "test");

        Assert.Equal(("Milk", "Apples", "Squash"), Stored("B"));
        Assert.False(Agency("B").IsExcludedByStaff("Squash"));
    }

    private Agency Agency(string id) => test.Bank.Store.Read(db => db.Agencies.Single(agency => agency.Id == id));

    private (string, string, string) Stored(string id) => (Agency(id).More, Agency(id).Less, Agency(id).Excludes);
}
