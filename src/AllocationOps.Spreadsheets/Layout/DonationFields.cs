namespace AllocationOps.Spreadsheets.Layout;

internal static class DonationFields
{
    public static readonly Field Id = new("id", FieldType.Text, "Your own number for the lot, different in each row. With one, a row can be corrected later.",
        "id donationid donationno donationnumber lotid lot lotno lotnumber lotcode ref refno reference referenceno referencenumber receiptid receiptno receiptnumber");

    public static readonly Field Date = new("date", FieldType.Date, "Required. The day on which it arrived.",
        "date datereceived receiveddate receivedon received donationdate dateofdonation datedonated receiptdate receivedate datein daterecd recddate datercvd rcvddate " +
        "arrivaldate arrived deliverydate pickupdate transactiondate postingdate entrydate datetime timestamp day fecha datum");

    public static readonly Field Donor = new("donor", FieldType.Text, "Who gave it.",
        "donor donorname donatedby source sourcename supplier suppliername vendor vendorname receivedfrom from donante");

    public static readonly Field Product = new("product", FieldType.Text, "What it is, as agencies will read it.",
        "product productname item itemname productdescription itemdescription description food fooditem commodity items producto");

    public static readonly Field Category =
        new("category", FieldType.Text, "Its kind, such as Produce. Agencies get a fair mix of these, and can exclude some.",
        "category productcategory itemcategory foodcategory foodgroup foodtype producttype");

    public static readonly Field Storage = new("storage", FieldType.Text, "dry, refrigerated or frozen. Blank: dry.",
        "storage storagetype storageclass storagerequirement storagerequirements storagetemp temperaturezone tempzone");

    public static readonly Field Program = new("program", FieldType.Text, "The program whose agencies alone may have it, such as TEFAP. Blank: anyone.",
        "program programme programname");

    public static readonly Field Expires = new("expires", FieldType.Date, "The last day on which it may be handed out. Blank: the shelf life of its storage.",
        "expires expiry expirydate expiration expirationdate expireson expiredate expdate exp useby usebydate bestby bestbydate bestbefore bestbeforedate " +
        "bestifusedby sellby sellbydate");

    public static readonly Field Pounds = new("pounds", FieldType.Weight, "Required, unless cases and {case_pounds} are given. Its whole weight.",
        "pounds netpounds netweight netwt weight wt poundsreceived receivedpounds weightreceived receivedweight poundsdonated donatedpounds donationweight " +
        "poundage quantitypounds qtypounds amountpounds grosspounds grossweight grosswt gewicht poids peso " + string.Join(' ', Heading.Quantities));

    public static readonly Field Cases = new("cases", FieldType.Count, "The number of cases. Food in cases is shared out in whole cases.",
        "cases casecount caseqty casequantity qtycases quantitycases casesreceived cs");

    public static readonly Field CasePounds = new("case_pounds", FieldType.Weight, "The weight of one case.",
        "casepounds caseweight casewt poundspercase weightpercase wtpercase poundspercs weighteach poundseach unitweight unitwt");

    public static readonly Field Location =
        new("location", FieldType.Text, "Where it stands in the warehouse, such as A-12. Tickets are in this order.",
        "location warehouselocation binlocation storagelocation bin slot aisle rack")
        { AddedAfterRelease = true };

    /// <summary>It chooses after the id, so a column such as "Lot" comes here only if another column is the id.</summary>
    public static readonly Field SupplierLot =
        new("supplier_lot", FieldType.Text, "The maker's code on the package, by which a recall finds it. It may repeat.",
        "supplierlot supplierlotno supplierlotnumber supplierlotcode vendorlot vendorlotno vendorlotnumber manufacturerlot " +
        "manufacturerlotno manufacturerlotnumber mfglot mfglotno mfrlot mfrlotno batch batchno batchnumber batchcode " +
        "lotcode lotnumber lotno lot")
        { AddedAfterRelease = true };

    public static readonly Field Status =
        new("status", FieldType.Text, "hold or recalled keeps it out of every plan, and available ends such a hold. Usually blank.",
        "status lotstatus holdstatus qastatus qualitystatus inventorystatus stockstatus recallstatus onhold hold quarantine " +
        "quarantined recalled recall")
        { AddedAfterRelease = true };

    public static readonly Schema Schema = new(
        ImportKind.Donations,
        [Id, Date, Donor, Product, Category, Storage, Program, Expires, Pounds, Cases, CasePounds, Location, SupplierLot, Status])
    {
        Required = [[Date], [Pounds, Cases], [Pounds, CasePounds]],
        Naming = [Id, Date, Donor, Product],
        Summed = [Pounds, Cases],
        FillsDown = [Date, Donor],
        AlwaysExported = [Id, Date, Storage],
    };
}
