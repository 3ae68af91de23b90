using System.Globalization;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class ValueTests
{
    [Theory]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u00a0234,5", 1234.5)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("0,125", 0.13)]
    [InlineData("1.2E+3", 1200)]
    [InlineData("１２０", 120)]
    [InlineData("120 LBS.", 120)]
    [InlineData("120#", 120)]
    [InlineData("120*", 120)]
    [InlineData("~120", 120)]
    [InlineData("5 lb 8 oz", 5.5)]
    [InlineData("10 Kilos", 22.05)]
    [InlineData("2 tons", 4000)]
    [InlineData("2 metric tons", 4409.25)]
    [InlineData("480 lbs (12 x 40)", 480)]
    public void A_weight_is_read_in_its_usual_spellings(string text, double pounds) => Assert.Equal(pounds, Donation("2026-12-01", text).Received.Value);

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("(40)")]
    [InlineData("−40")]
    [InlineData("40-")]
    [InlineData("10-20")]
    [InlineData("1 1/2")]
    [InlineData("12 x 40")]
    [InlineData("20 cases")]
    [InlineData("20 (cases)")]
    [InlineData("40 lb (each)")]
    [InlineData("40 lb/case")]
    [InlineData("40/week")]
    [InlineData("$40")]
    [InlineData("40%")]
    [InlineData("2k")]
    [InlineData("1,23,4")]
    [InlineData("1e99")]
    [InlineData("#REF!")]
    [InlineData("n/a")]
    public void What_is_not_one_weight_is_refused(string text) =>
        Assert.Contains("row 2, column \"pounds\"", Assert.Throws<ImportException>(() => Donation("2026-12-01", text)).Said());

    [Theory]
    [InlineData("name;demand|A;1.200|B;2,5", "A=1200 B=2.5", false)]
    [InlineData("name;demand|A;1,200|B;2.5", "A=1200 B=2.5", false)]
    [InlineData("name;demand;capacity|A;1.200;2,5", "A=1200", true)]
    [InlineData("name;demand|A;1.200", "A=1200", true)]
    [InlineData("name;demand|A;1,200|B;800", "A=1200 B=800", true)]
    [InlineData("name,demand|A,1.200|B,800", "A=1.2 B=800", true)]
    [InlineData("name,demand|A,\"1,200\"|B,\"3,450\"|C,\"1,20\"", "A=1.2 B=3.45 C=1.2", true)]
    public void The_column_settles_its_decimal_mark_and_a_doubtful_reading_is_stated(string file, string figures, bool warned)
    {
        Reading read = Reading.Of(file);

        Assert.Equal((figures, warned), (read.Figures, read.Warnings.Contains("--decimal")));
    }

    [Fact]
    public void A_column_with_both_decimal_marks_is_refused() => Assert.Contains("row 4", Reading.Refusal("name;demand|A;1,5|B;2,5|C;3.5"));

    [Theory]
    [InlineData("2026/12/4")]
    [InlineData("20261204")]
    [InlineData("12/4/26")]
    [InlineData("12-04-2026 3:15 PM")]
    [InlineData("04.12.2026")]
    [InlineData("2026-12-04T23:30:00-05:00")]
    [InlineData("2026-12-04 00:00:00.000")]
    [InlineData("4 Dec 2026")]
    [InlineData("04DEC2026")]
    [InlineData("Dec. 4th, 2026")]
    [InlineData("Friday, December 4, 2026")]
    [InlineData("46360")]
    public void A_date_is_read_in_its_usual_spellings(string text) => Assert.Equal(new DateOnly(2026, 12, 4), Donation(text, "1").Date);

    [Theory]
    [InlineData("12/4")]
    [InlineData("4-Dec")]
    [InlineData("December 2026")]
    [InlineData("2026-02-30")]
    [InlineData("12/4/202")]
    [InlineData("2026")]
    [InlineData("yesterday")]
    public void What_is_not_one_day_is_refused(string text) =>
        Assert.Contains("is not a date", Assert.Throws<ImportException>(() => Donation(text, "1")).Said());

    [Fact]
    public void A_column_with_both_orders_of_date_is_refused() =>
        Assert.Contains("does not fit the column's other dates", Reading.Refusal("date,pounds|13/1/2026,1|1/13/2026,2"));

    [Fact]
    public void A_doubtful_date_follows_the_files_other_dates_and_says_so()
    {
        Reading read = Reading.Of("date,expires,pounds|03/11/2026,25/12/2026,1|04/11/2026,Feb 2027,1");

        Assert.Equal([new DateOnly(2026, 11, 3), new DateOnly(2027, 2, 28)], [read.Lots[0].Date, read.Lots[1].Expires]);
        Assert.Contains("day first", read.Warnings);
    }

    [Fact]
    public void The_machines_locale_changes_nothing()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            Lot lot = Donation("12/4/2026", "1,234.5");
            Assert.Equal((new DateOnly(2026, 12, 4), 1234.5), (lot.Date, lot.Received.Value));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("name,demand|A,280/wk", 280, "week")]
    [InlineData("name,demand,per|A,10 kg a day,Weekly.", 154.32, "week")]
    [InlineData("name,Monthly need|A,900", 900, "month")]
    [InlineData("name,Lbs per week|A,70", 70, "week")]
    [InlineData("name,Need (lbs/day),per|A,10,month", 300, "month")]
    [InlineData("name,Annual demand (000s lb)|A,12", 1000, "month")]
    [InlineData("Pounds per month||name,demand|A,900", 900, "month")]
    public void A_rate_in_a_cell_a_header_or_a_title_sets_the_period(string file, double demand, string per)
    {
        AgencyRow row = Reading.Of(file).Agencies.Single();

        Assert.Equal((demand, per), (row.PoundsOf(AgencyFields.Demand).Value.Value, row.Basis.Value.Unit()));
    }

    [Theory]
    [InlineData("Mon; Thursday", "Monday, Thursday")]
    [InlineData("Tues. and Fri.", "Tuesday, Friday")]
    [InlineData("Sat - Mon", "Monday, Saturday, Sunday")]
    [InlineData("Mon-Wed-Fri", "Monday, Wednesday, Friday")]
    [InlineData("M/W/F", "Monday, Wednesday, Friday")]
    [InlineData("any", "None")]
    public void Weekdays_are_read_as_lists_and_ranges(string text, string days) =>
        Assert.Equal(Enum.Parse<Weekdays>(days), Reading.Of($"name,demand,days|A,1,{text}").Agencies.Single().Calendar.Weekdays);

    [Fact]
    public void A_freezer_column_may_say_yes_or_no()
    {
        Reading read = Reading.Of("name,demand,freezer|A,1,yes|B,1,No|C,1,none|D,1,n/a");

        Assert.Equal([null, 0, 0, null], read.Agencies.Select(row => row.Amounts[AgencyFields.Frozen]));
        Assert.Contains("row 5, column \"freezer\": \"n/a\" was read as blank", read.Warnings);
    }

    [Theory]
    [InlineData(",10,24", 240, 24, false)]
    [InlineData("100,3,", 100, 33.33, false)]
    [InlineData("200 kg,100,2 kg", 440.92, 4.4, false)]
    [InlineData("300,10,24", 300, 24, true)]
    public void Cases_and_pounds_complete_each_other(string cells, double pounds, double each, bool warned)
    {
        Reading read = Reading.Of($"date,pounds,cases,case_pounds|2026-12-01,{cells}");

        Assert.Equal((Pounds.Of(pounds), Pounds.Of(each), warned), (read.Lots[0].Received, read.Lots[0].CasePounds.Value, read.Warnings.Length > 0));
    }

    [Fact]
    public void An_id_that_Excel_has_mangled_is_refused() => Assert.Contains("turned into a number", Reading.Refusal("id,demand|1.23457E+11,5"));

    private static Lot Donation(string date, string pounds) => Reading.Of($"date,donor,pounds|\"{date}\",A,\"{pounds}\"").Lots.Single();
}
