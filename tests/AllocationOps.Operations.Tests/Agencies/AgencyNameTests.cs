using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Agencies;

public sealed class AgencyNameTests : IDisposable
{
    private readonly TestBank test = new();

    private string[] Stored => test.Bank.Store.Read(db => db.Agencies.OrderBy(row => row.Id).AsEnumerable().Select(row => $"{row.Id}={row.Demand}").ToArray());

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("St. Mary's", "St. Mary’s")]
    [InlineData("St. Mary’s", "ST. MARY'S")]
    [InlineData("St. Mary's", "St. Mary´s")]
    [InlineData("Hawai'i Kitchen", "Hawaiʻi\u00A0 Kitchen")]
    [InlineData("Wilkes-Barre", "Wilkes–Barre")]
    [InlineData("The “Ark”", "The «Ark»")]
    [InlineData("Café Fig", "Cafe\u0301 Ｆｉｇ")]
    public void A_name_typed_another_way_is_one_agency_and_keeps_its_id(string first, string second)
    {
        test.Import($"name,demand|{first},100");

        ImportResult result = test.Import($"name,demand|{second},200");
        test.Import($"id,demand|{second},300");

        Assert.Equal((0, 0), (result.Added, result.Warnings.Count));
        Assert.Equal([$"{first}=300"], Stored);
        Assert.Equal(first, test.Bank.Store.Read(db => AgencyLookup.Get(db, second)).Id);
    }

    [Fact]
    public void An_agency_with_an_id_is_found_by_its_name_typed_another_way()
    {
        test.Import("id,name,demand|7,St. Mary's,100");
        test.AddLot("RICE", 100);
        test.Allocate();

        test.Collect("st. mary’s", 40);
        test.Import("name,demand|St. Mary’s,200");

        Assert.Equal(["7=200"], Stored);
        Assert.Equal("7", test.Bank.Store.Read(db => db.Receipts.Single().AgencyId));
    }

    [Fact]
    public void One_file_cannot_add_both_spellings()
    {
        Assert.Contains("the same agency as row 2", test.Refusal("name,demand|Mary's,1|Mary’s,2"));
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public void Twins_that_are_stored_already_each_still_import_with_a_warning()
    {
        test.AddAgency("Mary's", 10, more: agency => agency.Name = agency.Id);
        test.AddAgency("Mary’s", 10, more: agency => agency.Name = agency.Id);

        ImportResult both = test.Import("name,demand|Mary's,11|Mary’s,12");
        ImportResult one = test.Import("name,demand|MARY’S,13");

        Assert.Equal(["Mary's=11", "Mary’s=13"], Stored);
        Assert.All([both, one], result => Assert.Contains("agencies merge \"Mary's\" \"Mary’s\"", Assert.Single(result.Warnings.Said())));
    }

    [Theory]
    [InlineData("name,email,demand|Hope Center,MARY@example.org,10", "the stored agency St. Mary's has the same address")]
    [InlineData("id,name,email,demand|9,Hope Center,mary@example.org,10", "the stored agency St. Mary's has the same address")]
    [InlineData("name,demand|St Marys,10", "has nearly the same name")]
    [InlineData("id,name,demand|9,St. Mary’s,10", "has the same name")]
    [InlineData("id,name|North,St. Mary's", "North now has the same name as St. Mary's")]
    [InlineData("name,email,demand|Hope Center,mary@example.org,10|St. Mary's,mary@example.org,10", "")]
    [InlineData("name,email,demand|Hope Center,hope@example.org,10", "")]
    public void What_may_be_a_second_record_of_one_agency_is_a_warning(string file, string warning)
    {
        test.Import("name,email,demand|St. Mary's,mary@example.org,10|North,,10");

        IReadOnlyList<string> warnings = test.Import(file).Warnings.Said();

        Assert.Equal(warning == "" ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Matches($"{warning}.*agencies merge", text));
    }

    [Theory]
    [InlineData("id,name|007,Hope Center")]
    [InlineData("Agency No.,Agency Name|007,Hope Center|008,")]
    public void Ids_and_names_alone_rename(string file)
    {
        test.Import("id,name,email,demand|007,North,n@example.org,900|008,South,,70");

        Assert.Equal(1, test.Import(file).Updated);

        Agency renamed = test.Bank.Store.Read(db => AgencyLookup.Get(db, "Hope Center"));
        Assert.Equal(("007", "n@example.org"), (renamed.Id, renamed.Email));
        Assert.Equal(["007=900", "008=70"], Stored);
    }

    [Theory]
    [InlineData("id,name|007,Hope|009,New", "\"009\" is not a stored agency")]
    [InlineData("id,location|007,Wake", "are not those of agencies")]
    public void A_list_of_names_adds_nobody_and_a_list_of_places_renames_nobody(string file, string refusal)
    {
        test.Import("id,name,demand|007,North,900");

        Assert.Contains(refusal, test.Refusal(file));
        Assert.Equal("North", test.Bank.Store.Read(db => db.Agencies.Single().Name));
    }
}
