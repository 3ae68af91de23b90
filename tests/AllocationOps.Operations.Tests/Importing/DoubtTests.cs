using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

/// <summary>Files that could be misread without anything in them being wrong.</summary>
public sealed class DoubtTests
{
    private const string Log = "date,donor,item,weight|12/14/2026,A,Kale,100|12/14/2026,B,Rice,200|";

    [Theory]
    [InlineData(Log + "12/14/2026,,,300")]
    [InlineData(Log + "12/15/2026,,Week to date,300|12/15/2026,,YTD,8300|12/15/2026,Month-to-date,,900")]
    [InlineData(Log + "12/15/2026,,Carried forward,1200|12/15/2026,,Closing balance,1200")]
    [InlineData("name,need|A,100|B,200|Tot.,300|TTL,300|Highest,200|Lowest,100|Prior year,280|Last month,290")]
    [InlineData("date,donor,qty,Weight (each)|12/14/2026,A,4,25|12/14/2026,B,5,40")]
    [InlineData("date,donor,cases,Unit Weight|12/14/2026,A,4,25|12/14/2026,B,5,40")]
    [InlineData("date,donor,weight,Wt Unit|12/14/2026,A,100,lb|12/14/2026,B,0.1,ton")]
    [InlineData("name,need|A,200 bi-weekly|B,400 every other week")]
    [InlineData("name,need,per|A,200/2 weeks,week|B,200 (weekly),week")]
    [InlineData("name,Need (lbs every 2 weeks)|A,200|B,400")]
    [InlineData("Weights in lbs|name,need|A,100|B,200|* all in pounds")]
    public void Only_the_two_real_rows_are_read_and_there_is_nothing_to_warn_of(string file)
    {
        Reading read = Reading.Of(file);

        Assert.Equal(("A=100 B=200", ""), (read.Figures, read.Warnings));
    }

    [Theory]
    [InlineData("name,demand,capacity|A,1000,|B,800,", "A=1000 B=800")]
    [InlineData("name,demand|A,\"1,000\"|B,800", "A=1000 B=800")]
    [InlineData("name,demand|A,1000 lb|B,800", "A=1000 B=800")]
    [InlineData("name,demand|A,\"25,000\"|B,800", "A=25000 B=800")]
    [InlineData("name,demand|A,1000/week|B,800", "A=1000 B=800")]
    [InlineData(",\"Goal 25,000\"|name,demand|A,1000|B,800", "A=1000 B=800")]
    [InlineData("name,demand|(text),(thousands)|A,1|B,0.8", "A=1000 B=800")]
    [InlineData("name,demand|,\"1,000 lb\"|A,1|B,0.8", "A=1000 B=800")]
    [InlineData("name,demand (x1000)|A,1|B,0.8", "A=1000 B=800")]
    public void A_thousand_is_a_figure_unless_it_is_plainly_a_scale_and_then_there_is_a_warning(string file, string figures)
    {
        Reading read = Reading.Of(file);

        Assert.Equal(figures, read.Figures);
        Assert.Equal(file.Contains("0.8"), read.Warnings.Contains("read as thousands"));
    }

    [Fact]
    public void A_day_of_one_donation_has_its_total_skipped_only_where_other_days_have_one()
    {
        Assert.Equal("A=100 B=200 C=70", Reading.Of(Log + "12/14/2026,,,300|12/15/2026,C,Oats,70|12/15/2026,,,70").Figures);

        Reading unsure = Reading.Of(Log + "12/15/2026,C,Oats,70|12/15/2026,,,70");
        Assert.Equal("A=100 B=200 C=70 =70", unsure.Figures);
        Assert.Contains("--skip-rows 5", unsure.Warnings);
    }

    [Theory]
    [InlineData("name,need|A,100|B,200|Total,300|Budget,350|Change,20", "2 rows below \"Total\", and not counted in it, were read as data. If that is wrong, use --skip-rows 5-6")]
    [InlineData("name,need|A,100|B,250|Pantries combined,350|C,10", "\"Pantries combined\" has 350, which is the sum of 2")]
    [InlineData("name,need|A,100|B,250|C,5|Wake County,355", "--skip-rows 5")]
    [InlineData("name,need|A,100|B,200|Subtotal,300|Reserve (10%),30|Total,330", "\"Reserve (10%)\" was read as an agency")]
    [InlineData("name,need|Weekly partners,|A,100|Monthly partners,|B,200", "\"Monthly partners\" does not apply")]
    [InlineData("name,need,Frequency|A,100,Monthly|B,200,Weekly", "--map per=\"Frequency\"")]
    [InlineData("name,need,Inactive|A,100,no|B,200,yes", "--where \"Inactive!=yes\"")]
    [InlineData("name,need,programs|A,100,TEFAP/CSFP", "\"TEFAP/CSFP\" was read as one name")]
    [InlineData("Name,Organization,need|Volunteer,A,100", "--map name=\"Organization\"")]
    [InlineData("date,item,weight,Status|12/14/2026,Kale,100,Received|12/15/2026,Rice,50,VOID", "--where \"Status!=VOID\"")]
    [InlineData("date,item,lbs,Notes|12/14/2026,Kale,1,200", "read as 1, with 200 under \"Notes\"")]
    [InlineData("date,item,lbs|12/14/2026,\"Pizza,100|12/15/2026,Rice,50|12/16/2026,Subs 6\",20", "seems to hold the next rows")]
    [InlineData("date,item,lbs|26-12-14,Kale,100|26-12-15,Rice,50", "--date-order ymd")]
    [InlineData("date,item,lbs|2026-01-12,Kale,100|14/12/2026,Rice,50", "exchanged day and month")]
    public void What_may_have_been_misread_gets_a_warning_of_its_own(string file, string warning) => Assert.Contains(warning, Reading.Of(file).Warnings);

    [Theory]
    [InlineData("name,need|A,100|B,200|C,300")]
    [InlineData("name,need|Ash County,100|Birch County,200|Cedar County,300")]
    [InlineData("name,need|Total,300|A,100|B,200")]
    [InlineData("name,need|A,100|Subtotal,100|B,200|Subtotal,200")]
    [InlineData("name,need|Last Chance Pantry,100|Tot Spot,200|Forward Together,50|Harvest,70")]
    [InlineData("date,item,lbs|12/14/2026,Dates,100|12/14/2026,Balance bars,200|12/14/2026,,50|12/14/2026,Tater tots,350")]
    [InlineData("date,item,lbs|13/11/25,Kale,100|14/12/26,Rice,50")]
    public void An_ordinary_file_gets_none(string file)
    {
        Reading read = Reading.Of(file);

        Assert.Equal("", read.Warnings);
        Assert.Equal(file.Split('|').Count(row => !row.Contains("otal")) - 1, read.Agencies.Count + read.Lots.Count);
    }

    [Theory]
    [InlineData("date,item,weight|Local (lbs),,|12/14/2026,Kale,100|Imported (kg),,|12/15/2026,Rice,50", "row 4: \"Imported (kg)\" names a unit")]
    [InlineData("date,item,weight|12/14/2026,Kale,100|Imported (kg),,|12/15/2026,Rice,50", "row 3: \"Imported (kg)\" names a unit")]
    [InlineData("date,item,weight,|12/14/2026,Kale,100,lb|12/15/2026,Rice,50,kg", "--map unit=\"column D\"")]
    public void Weights_whose_unit_is_in_doubt_are_refused(string file, string message) => Assert.Contains(message, Reading.Refusal(file));

    [Theory]
    [InlineData("Date (DD/MM/YYYY),lbs|10/12/2026,5")]
    [InlineData("Date (mm-dd-yy),lbs|12-10-26,5")]
    [InlineData("Date (YY/MM/DD),lbs|26/12/10,5")]
    public void A_header_can_state_the_order_of_its_dates(string file)
    {
        Reading read = Reading.Of(file);

        Assert.Equal((new DateOnly(2026, 12, 10), ""), (read.Lots.Single().Date, read.Warnings));
    }

    [Fact]
    public void An_expiry_may_be_a_month_as_Excel_writes_it()
    {
        Reading read = Reading.Of("date,lbs,Best By|2026-12-14,5,Mar-27");

        Assert.Equal(new DateOnly(2027, 3, 31), read.Lots.Single().Expires);
        Assert.Contains("was read as March 2027", read.Warnings);
    }

    [Fact]
    public void A_log_row_that_was_changed_twice_is_added_with_a_warning_that_names_the_old_lot()
    {
        using var test = new TestBank();
        test.Import(Log, onHand: true);

        ImportResult result = test.Import(Log.Replace("Rice,200", "Brown rice,210"), onHand: true);

        Assert.Equal(1, result.Added);
        Assert.Contains("no longer has the stored lot " + test.Lots()[1].Code, Assert.Single(result.Warnings.Said()));
    }

    [Fact]
    public void Receipts_with_no_period_are_for_the_run_that_holds_their_date()
    {
        using var test = new TestBank();
        test.AddAgency("A", 100);
        test.AddLot("L1", 100);
        test.Allocate();

        Importer.Import(test.Bank, TestImports.Request("Pickup Date,Agency,Weight|12/21/2026,A,60") with { Kind = ImportKind.Receipts });

        Assert.Equal(60, test.Bank.Store.Read(db => db.Allocations.Single()).Collected?.Value);
    }
}
