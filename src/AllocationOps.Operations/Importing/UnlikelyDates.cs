using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>Finds dates that can be read but are slips of the hand, such as 2062 for 2026.</summary>
internal static class UnlikelyDates
{
    private const int MostYearsAhead = 2;
    private const int LongestShelfYears = 10;

    /// <summary>A lot dated far ahead would never be offered. An odd expiry date may be true, so it is only a warning.</summary>
    public static void Check(Table table, IEnumerable<DonationRow> donations, DateOnly today)
    {
        foreach (DonationRow row in donations.Where(row => row.Lot.Date != default))
        {
            (DateOnly date, DateOnly? expires) = (row.Lot.Date, row.Lot.Expires);
            if (date > today.AddYears(MostYearsAhead))
            {
                table.Refuse(row.Row, DonationFields.Date, $"{FarAhead(date)} Give the day on which the food arrives.");
            }
            else if (expires < date)
            {
                table.Findings.Warn("food expires before it was donated", row.Row.Number, table.ColumnOf(DonationFields.Expires),
                    $"{expires:O} is before the donation's date, {date:O}, so the food counts as past its date. Correct it if that is wrong.");
            }
            else if (expires > date.AddYears(LongestShelfYears))
            {
                table.Findings.Warn("food keeps for very long", row.Row.Number, table.ColumnOf(DonationFields.Expires),
                    $"{expires:O} is more than {LongestShelfYears} years after the donation. Check the year.");
            }
        }
    }

    /// <summary>Only a warning, because a dated row is changed or removed by giving its first day again.</summary>
    public static void Check(Table table, IEnumerable<AgencyRow> agencies, DateOnly today)
    {
        foreach (AgencyRow row in agencies)
        {
            if (row.FirstDay is DateOnly from && from > today.AddYears(MostYearsAhead))
            {
                table.Findings.Warn("a dated row starts far ahead", row.Row.Number, table.ColumnOf(AgencyFields.From),
                    $"{FarAhead(from)} The row does nothing until then, so check the year.");
            }
        }
    }

    private static string FarAhead(DateOnly date) => $"{date:O} is more than {MostYearsAhead} years ahead.";
}
