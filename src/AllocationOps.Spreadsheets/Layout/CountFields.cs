using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets.Layout;

internal static partial class CountFields
{
    public static readonly Field Lot = new("lot", FieldType.Text, "The lot that was counted. Give this or product.",
        "lot lotid lotno lotnumber lotcode id donationid");

    public static readonly Field Product = new("product", FieldType.Text, "With no lot, the row counts all lots of this product together.",
        "product productname item itemname productdescription itemdescription description food fooditem commodity producto");

    public static readonly Field Location = new("location", FieldType.Text, "For whoever counts. It changes nothing.", "location")
    {
        AddedAfterRelease = true,
    };

    public static readonly Field Expected = new("expected", FieldType.Text, "For whoever counts. It changes nothing.", "expected")
    {
        AddedAfterRelease = true,
    };

    public static readonly Field Pounds = new("pounds", FieldType.Weight,
        "The {units} in the building, with orders that await pickup. 0: none is left. Blank: not counted.",
        "poundscounted countedpounds weightcounted countedweight countpounds actualpounds actualweight pounds poundsonhand onhandpounds " +
        "netpounds netweight weight wt peso " + string.Join(' ', Heading.Quantities));

    public static readonly Field Cases = new("cases", FieldType.Count, "The number of cases, in place of a weight.",
        "casescounted countedcases cases casecount casesonhand caseqty cs");

    // Not named "date": with that, a count would have all the columns of a donations log.
    public static readonly Field CountedOn = new("counted_on", FieldType.Date, "The day of the count. It tells two counts with the same figures apart.",
        "countedon datecounted countdate date");

    public static readonly Schema Schema = new(ImportKind.Count, [Lot, Product, Location, Expected, Pounds, Cases, CountedOn])
    {
        Required = [[Lot, Product], [Pounds, Cases]],
        Naming = [Lot, Product],
        Summed = [Pounds, Cases],
        FillsDown = [CountedOn],
        AlwaysExported = [Lot, CountedOn],
    };

    /// <summary>Any list of food has a count's columns. It is taken for one only if its sheet, its file or a header says so.</summary>
    public static bool IsCalledACount(Header header, Page page, string fileName) =>
        CountWord().IsMatch($"{page.Sheet} {Path.GetFileName(fileName)}")
        || header.Structural.Any(column => column.Name.Contains("counted", StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("(?<![a-z])(stock)?count(s|ed)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex CountWord();
}
