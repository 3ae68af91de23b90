namespace AllocationOps.Spreadsheets.Layout;

internal static class ReceiptFields
{
    public static readonly Field Period = new("period", FieldType.Date, "Required. The period of the run, such as 2026-W52, or any date within it.",
        "period allocationperiod week weekof month");

    public static readonly Field Agency = new("agency", FieldType.Text, "Required. The agency's id or name.",
        "agencyid agencyno agencynumber agencycode agency partnerid siteid agencyname partner partnername site sitename pantry");

    public static readonly Field Pounds = new("pounds", FieldType.Weight, "Required. The {units} that it collected.",
        "poundscollected collectedpounds collected weightcollected poundspickedup pickedup poundsreceived pounds weight");

    public static readonly Field Lot = new("lot", FieldType.Text, "The lot, if the row is for one lot. Blank: all that the agency collected.",
        "lot lotid lotno lotnumber lotcode");

    public static readonly Field Date = new("date", FieldType.Date, "The day on which it was collected.",
        "date datecollected collectedon collectiondate pickupdate");

    public static readonly Field SignedBy = new("signed_by", FieldType.Text, "Who signed for it.",
        "signedby signed signature collectedby pickedupby receivedby");

    public static readonly Field Declined = new("declined", FieldType.Text, "yes if the agency wants no more, so that the rest goes back to stock at once.",
        "declined restdeclined declinedrest refused");

    public static readonly Field Visit = new("visit", FieldType.Text, "The day of the visit that the row is for. Blank: the date decides.",
        "visit visitdate visitday")
    { AddedAfterRelease = true };

    public static readonly Schema Schema = new(ImportKind.Receipts, [Period, Agency, Pounds, Lot, Date, SignedBy, Declined, Visit])
    {
        Required = [[Period], [Agency], [Pounds]],
        Naming = [Period, Agency, Lot],
        Summed = [Pounds],
        FillsDown = [Period, Agency],
        AlwaysExported = [],
    };
}
