namespace AllocationOps.Spreadsheets.Layout;

internal static class AgencyFields
{
    private static readonly string[] Bodies =
        ["agency", "partner", "partneragency", "memberagency", "pantry", "site", "organization", "organisation", "org", "member", "charity"];

    public static readonly Field Id = new("id", FieldType.Text, "Your own number or code for the agency. Without one, the name is the id.",
        $"id {Each("id", "no", "number", "num", "code", "ref")} accountno accountnumber accountid account acctno code ref reference fips agency");

    public static readonly Field Name = new("name", FieldType.Text, "The agency's name, as its report shows it.",
        $"agencyname name {Each("name", "")} nameofagency foodpantry countyname county locationname location programname nombre nom");

    public static readonly Field Email = new("email", FieldType.Text, "Where its report goes: none, one or several addresses.",
        "email emails emailaddress emailaddresses contactemail contactemails contactemailaddress agencyemail primaryemail primarycontactemail email1 mail correo");

    public static readonly Field Demand = new("demand", FieldType.Weight, "The {units} that it needs.",
        "demand need needs needed foodneed foodneeded fooddemand demanded request requested requirement required amountneeded quantityneeded qtyneeded " +
        "amountrequested poundsperperiod bedarf besoin demanda");

    public static readonly Field People = new("people", FieldType.Count, "People in need. Used where demand is blank.",
        "people peopleneed peopleserved persons personsserved individuals individualsserved clients clientsserved clientcount neighbors neighborsserved " +
        "peoplepoverty povertypopulation populationpoverty populationneed foodinsecurepeople foodinsecurepopulation demandpeople needpeople headcount");

    public static readonly Field Capacity = new("capacity", FieldType.Weight, "The {units} that it can handle. Blank: its demand. 0: closed.",
        "capacity cap maxcapacity maximumcapacity storagecapacity handlingcapacity distributioncapacity canhandle cantake maxpounds maximumpounds " +
        "max maximum limit kapazitat capacite capacidad");

    public static readonly Field Per = new("per", FieldType.Text, "day, week, month, year or visit: what demand and the capacities cover. Blank: the schedule's period.",
        "per period timeperiod cadence basis");

    public static readonly Field From =
        new("from", FieldType.Date, "On an extra row for the agency: the first day on which that row's figures replace its usual ones.",
        "from fromdate datefrom validfrom effectivefrom overridefrom");

    public static readonly Field To = new("to", FieldType.Date, "The last such day. Blank: until further notice.",
        "to todate dateto until through validto validuntil effectiveto overrideto");

    public static readonly Field Days = new("days", FieldType.Text,
        "When it collects: Mon; Thu, 2nd Tue, 1st and 3rd Wed, last Fri, every 2 weeks from 2027-01-05, or dates. Blank: any day.",
        "days collectiondays collectionday pickupdays pickupday deliverydays deliveryday weekdays");

    public static readonly Field Active = new("active", FieldType.Text, "no takes it out of runs and mail, and keeps its history.",
        "active isactive enabled status agencystatus");

    public static readonly Field Refrigerated =
        new("refrigerated", FieldType.Weight, "The {units} of refrigerated food that it can take. Blank: no limit of its own.",
        Cold("refrigerated", "refrigerator", "refrigeration", "fridge", "cooler", "chilled"));

    public static readonly Field Frozen = new("frozen", FieldType.Weight, "The {units} of frozen food that it can take. Blank: no limit of its own.",
        Cold("frozen", "freezer"));

    public static readonly Field Programs = new("programs", FieldType.Text, "The programs whose food it may receive, such as TEFAP; CSFP. Blank: none.",
        "programs programmes eligibleprograms programeligibility eligibility program programme");

    public static readonly Field Excludes = new("excludes", FieldType.Text, "The categories or products that it does not take, such as Pork; Peanut butter.",
        "excludes exclude excluded exclusions excludedcategories doesnottake doesnotaccept");

    public static readonly Field Language =
        new("language", FieldType.Text, "The language of its PDF, mail and page, such as es or Spanish. Blank: English.",
        "language preferredlanguage languagepreference primarylanguage lang idioma")
        { AddedAfterRelease = true };

    public static readonly Field Time = Detail("time", "When it collects, as it is to be printed, such as 9:30 AM.",
        "time pickuptime collectiontime visittime appointmenttime appointment timeslot pickupwindow deliverytime");

    public static readonly Field County = Detail("county", "The county that it is in.", "county countyname");

    public static readonly Field Address = Detail("address", "Its street address.",
        "address streetaddress physicaladdress siteaddress agencyaddress street address1 mailingaddress direccion");

    public static readonly Field Contact = Detail("contact", "The person to ask for.",
        "contact contactname contactperson primarycontact primarycontactname maincontact contacto");

    public static readonly Field Phone = Detail("phone", "The number to call if it does not come.",
        "phone phonenumber phoneno contactphone primaryphone telephone tel mobile cell cellphone telefono");

    public static readonly Field Notes = Detail("notes", "Anything else for staff to know. The agency does not see it.",
        "notes note comments comment remarks");

    public static readonly Field More = Detail("more", "The categories or products that it wants more of, such as Dairy; Rice.",
        "more moreof wantsmore wantsmoreof");

    public static readonly Field Less = Detail("less", "The categories or products that it wants less of, such as Squash.",
        "less lessof wantsless wantslessof");

    public static readonly Schema Schema =
        new(ImportKind.Agencies,
        [
            Id, Name, Email, Demand, People, Capacity, Per, From, To, Days, Active, Refrigerated, Frozen, Programs, Excludes, Language,
            Time, County, Address, Contact, Phone, Notes, More, Less,
        ])
        {
            Required = [[Name, Id], [Demand, People]],
            Naming = [Id, Name],
            Summed = [Demand, People, Capacity, Refrigerated, Frozen],
            FillsDown = [Id, Name],
            AlwaysExported = [Id, Name, Per, Active],
        };

    private static Field Detail(string name, string meaning, string headers) =>
        new(name, FieldType.Text, meaning, headers) { AddedAfterRelease = true };

    private static string Each(params string[] endings) => string.Join(' ', endings.SelectMany(ending => Bodies.Select(body => body + ending)));

    private static string Cold(params string[] words) =>
        string.Join(' ', words.Select(word => $"{word} {word}capacity capacity{word} {word}cap {word}space {word}storage {word}limit max{word} has{word}"));
}
