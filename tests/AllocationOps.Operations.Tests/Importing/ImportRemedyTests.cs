using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class ImportRemedyTests
{
    [Fact]
    public void A_warning_holds_its_place_and_the_values_that_would_apply_its_remedy()
    {
        using var test = new TestBank();
        Finding warning = Assert.Single(test.Import("name,demand|A,100|B,200|Total,300|C,50|D,60").Findings);
        Message stored = StoredMessageConverter.FromColumn(StoredMessageConverter.ToColumn(warning.Message));

        Assert.Equal(new Place("file.csv", Row: 5), warning.Place);
        Assert.Equal(new ImportRemedy.SkipRows("5-6", ImportRemedy.RowDoubt.BelowTheTotal), Assert.Single(stored.Remedies));
        Assert.EndsWith("If that is wrong, use --skip-rows 5-6.", stored.Said());
        Assert.EndsWith("If that is wrong, enter 5-6 under “Rows to leave out”.", FrontEnds.Console(test.Bank.Format).Say(stored));
        Assert.Contains("upload the file in the console and enter 5-6", FrontEnds.Mail(test.Bank).Say(stored));
        Assert.EndsWith("read as data.", FrontEnds.Api.Say(stored));
    }

    [Fact]
    public void A_header_that_looks_like_an_option_is_left_as_it_is()
    {
        using var test = new TestBank();
        Message warning = Assert.Single(test.Import("name,demand,--skip-rows 4|A,100,x").Warnings);

        Assert.Contains("\"--skip-rows 4\"", FrontEnds.Console(test.Bank.Format).Say(warning));
    }

    [Fact]
    public void Rows_are_written_as_they_are_typed() => Assert.Equal("2,4-6,9", RowNumbers.Write([2, 4, 5, 6, 9]));
}
