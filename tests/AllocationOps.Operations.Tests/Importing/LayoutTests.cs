using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class LayoutTests
{
    [Theory]
    [InlineData("name,demand|A,100|B,200|TOTAL,300")]
    [InlineData("name,demand|Total,300|A,100|B,200")]
    [InlineData("name,demand|A,100|B,200|,300")]
    [InlineData("name,demand|A,100|B,200|All agencies,300")]
    [InlineData("name,demand|A,100|B,200|Total (2 sites),300")]
    [InlineData("name,demand|A,100|B,200|Total Eastern Region,300")]
    [InlineData("name,demand|A,100|B,200|Avg.,150|Median,150|Max,200|Count,2")]
    [InlineData("name,demand|North|A,100|North Total,100|South|B,200|Total South,200|Grand total,300")]
    [InlineData("name,demand|A,100|Sub-total,100||B,200|Subtotal: South,200||,300")]
    [InlineData("name,demand,notes|A,100,Average|B,200,Total rebuild|,300,Total")]
    [InlineData("region,name,demand|North,A,100|North Total,,100|South,B,200|South Total,,200")]
    [InlineData("name,demand|----,------|A,100|B,200|====,====")]
    [InlineData("name,demand|A,100|B,200|Source:,Autumn survey|Prepared by Operations,December|* estimated, from last year")]
    [InlineData("name,demand|A,100|Page 1 of 2||Partner needs|NAME,DEMAND|B,200|Page,2")]
    [InlineData("Name:,Partner needs|Date:,2026-12-01||name,demand|A,100|B,200")]
    [InlineData("Needs, autumn 2026|name;demand|A;100|B;200")]
    [InlineData("name,demand|,lbs|A,100|B,200")]
    [InlineData("Agency,,Food|Name,Town,Need|A,Elm,100|B,Oak,200")]
    [InlineData("Partner Agency,Est. Total Need (lbs.)|A,100|B,200")]
    [InlineData("AgencyName,demand_lbs|A,100|B,200")]
    [InlineData("name,demand,demand|A,100,100|B,200,200")]
    [InlineData("name,demand|A,100,|B,200,")]
    public void Whatever_surrounds_two_agencies_only_they_are_read(string file)
    {
        Reading read = Reading.Of(file);

        Assert.Equal("A=100 B=200", read.Figures);
        Assert.DoesNotContain("add up", read.Warnings);
    }

    [Theory]
    [InlineData("date,donor,product,pounds|2026-12-01,A,Kale,100|2026-12-01,B,Rice,200|Total,,,300")]
    [InlineData("date,donor,product,pounds|2026-12-01,A,Kale,100|2026-12-01,Total,,100|2026-12-02,B,Rice,200|2026-12-02,Total,,200")]
    [InlineData("date,donor,product,pounds|2026-12-01,A,Kale,100|2026-12-01,A Total,,100|2026-12-02,B,Rice,200|2026-12-02,,Daily total,200")]
    [InlineData("date,donor,product,pounds|Week 1|2026-12-01,A,Kale,100|Week 1 total,,,100|2026-12-08,B,Rice,200|,,,300")]
    [InlineData("date,donor,product,pounds|2026-12-01,A,Total,100|2026-12-01,B,Total Raisin Bran,200")]
    [InlineData("Date,Donor,Qty,UOM|2026-12-01,A,100,LBS|2026-12-01,B,0.1,ton")]
    [InlineData("Date,Donor,Qty,Unit,Weight|2026-12-01,A,4,cases,100|2026-12-01,B,9,each,200")]
    [InlineData("Date,Donor,Qty,Lbs/case|2026-12-01,A,4,25|2026-12-01,B,5,40")]
    [InlineData("Date,Donor,Gross Weight,Net Weight|2026-12-01,A,140,100|2026-12-01,B,240,200")]
    [InlineData("Date,Donor,Weight (kg),Weight (lb)|2026-12-01,A,45,100|2026-12-01,B,91,200")]
    public void Whatever_surrounds_two_donations_only_they_are_read(string file) => Assert.Equal("A=100 B=200", Reading.Of(file).Figures);

    [Theory]
    [InlineData("name,demand|A,100|B,150|Total Care Kitchen,250", "A=100 B=150 Total Care Kitchen=250")]
    [InlineData("name,demand|Summit Pantry,5|Totally Fed,6|Average Joe's,7|All Saints,8", "Summit Pantry=5 Totally Fed=6 Average Joe's=7 All Saints=8")]
    [InlineData("id,name,demand|MIN,Minden Pantry,5|SUM,Summit Pantry,6", "MIN=5 SUM=6")]
    [InlineData("date,donor,pounds|2026-12-01,Max,5|2026-12-01,Total Wine,6", "Max=5 Total Wine=6")]
    [InlineData("name,demand|A,10|B,20|C,30|D,60", "A=10 B=20 C=30 D=60")]
    [InlineData("name,demand|A,10|B,20|C,30|D,40|E,100|F,7", "A=10 B=20 C=30 D=40 E=100 F=7")]
    [InlineData("name,demand|,100|A,10|B,20|C,30|D,40", "A=10 B=20 C=30 D=40")]
    public void A_row_that_only_looks_like_a_total_is_kept(string file, string figures) => Assert.Equal(figures, Reading.Of(file).Figures);

    [Theory]
    [InlineData("name,demand|State,100|A,10|B,20|C,30|D,40", "--skip-rows 2")]
    [InlineData("name,people|A,10|B,20|C,30|D,40|Region,100|Page 1", "--keep-rows 6")]
    [InlineData("name,demand|A,10|B,20|C,30|D,40|East,100|E,1|F,2|G,3|H,4|West,10", "--skip-rows 6")]
    [InlineData("date,donor,product,pounds|1/1/26,A,x,1|1/1/26,B,x,2|1/1/26,C,x,3|1/1/26,D,x,4|1/1/26,January,,10", "--skip-rows 6")]
    [InlineData("name,demand|A,100|,250|B,30", "row 3, column \"name\": the agency has no name")]
    [InlineData("name,demand,capacity|A,1,200,900|B,300,300", "row 2: it has 4 cells and the header has 3")]
    [InlineData("name,demand,capacity|A,1,200,|B,300,300", "row 2: it has 4 cells")]
    [InlineData("name,demand,capacity|A,1,2|name,capacity,demand|B,3,4", "row 3: another table starts here")]
    [InlineData("name,demand|A,1|name,demand (kg)|B,3", "row 3: another table starts here")]
    [InlineData("name,demand,demand|A,1,2", "--map demand=\"demand#2\"")]
    [InlineData("name,Need 2025,Need 2026|A,1,2", "two columns could be demand")]
    [InlineData("name,Average Demand per Visit|A,1", "--map people=")]
    [InlineData("name,Demand (households)|A,1", "no column was found for demand or people")]
    [InlineData("id,demand|a1,1|A1,2", "row 3, column \"id\": \"A1\" is a duplicate of row 2")]
    [InlineData("name,demand|\"A,1|B,2|C,3", "row 2: a quotation mark is opened and not closed")]
    [InlineData("date,donor,qty|2026-12-01,A,20", "has no unit")]
    [InlineData("date,donor,qty,unit|2026-12-01,A,20,pallets", "\"pallets\", which is not a weight")]
    [InlineData("date,donor,pounds,unit|2026-12-01,A,20,kg", "its header names another unit")]
    [InlineData("date,donor,pounds|2026-12-01,A,20|2026-12-01,ditto,30", "--fill-down")]
    public void What_cannot_be_read_safely_is_refused_with_a_remedy(string file, string message) =>
        Assert.Contains(message, Reading.Refusal(file, kind: file.StartsWith("date", StringComparison.Ordinal) ? ImportKind.Donations : ImportKind.Agencies));

    [Fact]
    public void A_labelled_total_that_disagrees_is_a_warning() =>
        Assert.Contains("\"Total\" is 350, but the rows read add up to 300", Reading.Of("name,demand|A,100|B,200|Total,350").Warnings);

    [Theory]
    [InlineData("name,demand|,(kg)|A,100")]
    [InlineData(",Weights (kg),|name,capacity,demand|A,1,100")]
    [InlineData("All weights in kg||name,demand|A,100")]
    [InlineData("name,demand|A,100|* figures in kilograms")]
    [InlineData("name,demand,unit|A,100,Kg")]
    [InlineData("name,demand [t]|A,0.1")]
    public void A_unit_is_found_wherever_the_file_states_it(string file) => Assert.Equal("A=220.46", Reading.Of(file).Figures);

    [Fact]
    public void A_group_name_tells_two_equal_headers_apart()
    {
        AgencyRow row = Reading.Of(",,Total,Freezer|Name,Need,Capacity,Capacity|A,100,80,30").Agencies.Single();

        Assert.Equal((80m, 30m), (row.Amounts[AgencyFields.Capacity], row.Amounts[AgencyFields.Frozen]));
    }

    [Theory]
    [InlineData("demand=Value#2")]
    [InlineData("demand= value #2")]
    [InlineData("Demand=column C")]
    public void A_mapping_can_name_the_second_of_two_equal_headers(string map) =>
        Assert.Equal("A=2", Reading.Of("name,Value,Value|A,1,2", Reading.Mapping(map), ImportKind.Agencies).Figures);

    [Fact]
    public void Filters_keep_and_drop_rows_and_each_dropped_row_is_listed()
    {
        var options = new ReadOptions { Where = [RowFilter.Parse("State=nc"), RowFilter.Parse("state=SC"), RowFilter.Parse("Part!=0")], FillDown = true };

        Reading read = Reading.Of("State,Part,name,demand|NC,000,All,9|,1,A,1|VA,1,B,oops|SC,1,C,3", options);

        Assert.Equal("A=1 C=3", read.Figures);
        Assert.Equal([2, 4], read.SkippedRows);
    }

    [Fact]
    public void Filling_down_takes_a_date_from_a_row_of_its_own_and_leaves_programs_and_totals_alone()
    {
        Reading read = Reading.Of("date,donor,product,program,pounds|2026-12-01,,,,|,A,Rice,TEFAP,10|,,Kale,,20|,,,,30", new ReadOptions { FillDown = true });

        Assert.Equal([(1, "A", "TEFAP"), (1, "A", "")], read.Lots.Select(lot => (lot.Date.Day, lot.Donor, lot.Program)));
    }

    [Fact]
    public void A_missing_column_is_reported_with_the_headers_to_choose_from()
    {
        MissingColumnsException error =
            Assert.Throws<MissingColumnsException>(() => Reading.Of("Export|When,Donor,Net,Net|2026-12-01,A,1,2", kind: ImportKind.Donations));

        Assert.Equal(["When", "Donor", "Net", "Net#2"], error.Headers);
        Assert.Equal(["date", "pounds"], error.Missing);
    }

    [Theory]
    [InlineData("date,agency,pounds|2026-12-01,A,10")]
    [InlineData("colour,size|red,3")]
    public void A_file_of_no_known_kind_is_not_taken_for_food_coming_in(string file) => Assert.Contains("Import:Mappings", Reading.Refusal(file));
}
