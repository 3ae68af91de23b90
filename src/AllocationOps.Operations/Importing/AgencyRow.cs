using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Values;
using static AllocationOps.Spreadsheets.Layout.AgencyFields;

namespace AllocationOps.Operations.Importing;

/// <summary>An agency's standing figures, or with FirstDay an override. Weights are unrounded pounds, each Basis if the row states one.</summary>
internal sealed record AgencyRow(Row Row, string GivenId, string GivenName, Basis? Basis, IReadOnlyDictionary<Field, decimal?> Amounts)
{
    public static readonly Field[] Weights = [Demand, Capacity, Refrigerated, Frozen];

    public static readonly Field[] DetailFields = [Time, County, Address, Contact, Phone, Notes];

    public string Key => GivenId.Length > 0 ? GivenId : GivenName;

    /// <summary>The days that the file's own figures cover. A year or a fortnight has been brought to a month or a week.</summary>
    public decimal? CoveredDays { get; private init; }

    public DateOnly? FirstDay { get; private init; }

    public DateOnly? LastDay { get; private init; }

    public string Emails { get; private init; } = "";

    public string ProgramList { get; private init; } = "";

    public string ExcludeList { get; private init; } = "";

    public string MoreList { get; private init; } = "";

    public string LessList { get; private init; } = "";

    public string LanguageCode { get; private init; } = "";

    public UsualDays Calendar { get; private init; } = UsualDays.Any;

    /// <summary>The texts under <see cref="DetailFields"/> that the file has.</summary>
    public IReadOnlyDictionary<Field, string> Details { get; private init; } = new Dictionary<Field, string>();

    public bool IsActive { get; init; }

    public static List<AgencyRow> All(Table table)
    {
        var days = new DaysColumn(table);
        List<AgencyRow> rows = [.. table.Rows.Select(row => Read(table, row, days))];
        Dictionary<(string, DateOnly?, DateOnly?), int> seen = [];
        foreach (AgencyRow row in rows.Where(row => row.Key.Length > 0))
        {
            (string, DateOnly?, DateOnly?) key = (row.Key.ToUpperInvariant(), row.FirstDay, row.LastDay);
            bool datesUnread = row.FirstDay is null && table.ColumnsOf([From, To]).Any(column => !Keywords.IsNothingOrNone(column.In(row.Row).Text));
            if (!datesUnread && !seen.TryAdd(key, row.Row.Number))
            {
                table.Refuse(row.Row, row.GivenId.Length > 0 ? Id : Name,
                    $"{CellText.Quoted(row.Key)} is a duplicate of row {seen[key]}. Give each agency an id of its own, or remove one of the rows.");
            }
        }

        if (table.ColumnOf(Active) is Column ticks && rows.TrueForAll(row => row.IsActive) && rows.Exists(row => !ticks.In(row.Row).IsBlank)
            && rows.Find(row => row.FirstDay is null && ticks.In(row.Row) is { IsBlank: true, Kind: not CellKind.Absent }) is AgencyRow unticked)
        {
            table.Findings.Warn($"a blank, as in row {unticked.Row.Number}, counts as active. Write no for an agency that is not.", ticks);
        }

        return rows;
    }

    public Pounds? PoundsOf(Field field) => Amounts[field] is decimal pounds ? Pounds.Of(pounds) : null;

    /// <summary>As read, in the export's columns.</summary>
    public object?[] Cells() =>
    [
        Key, GivenName, Emails, PoundsOf(Demand), Amounts[People], PoundsOf(Capacity), Basis?.Unit(), FirstDay, LastDay,
        Lists.Join([.. Calendar.Weekdays.Each().Select(day => $"{day}"), .. Calendar.Rules.Select(rule => $"{rule}")]),
        IsActive, PoundsOf(Refrigerated), PoundsOf(Frozen), ProgramList, ExcludeList,
        LanguageCode, .. DetailFields.Select(Details.GetValueOrDefault),
    ];

    private static AgencyRow Read(Table table, Row row, DaysColumn days)
    {
        int faults = table.Findings.FaultCount;
        (string id, string name) = (table.Id(row, Id), table.Text(row, Name));
        if (id.Length + name.Length == 0 && faults == table.Findings.FaultCount)
        {
            table.Refuse(row, table.Has(Name) ? Name : Id,
                $"the agency has no name or id. Add one.{table.Or(new ImportRemedy.FillBlanks())}" +
                $"{table.Or(new ImportRemedy.SkipRows($"{row.Number}", ImportRemedy.RowDoubt.Unnamed))}");
        }

        faults = table.Findings.FaultCount;
        (DateOnly? from, DateOnly? to) = (table.Date(row, From), table.Date(row, To));
        if (faults == table.Findings.FaultCount && to is not null && !(from <= to))
        {
            table.Refuse(row, To, from is null
                ? (Message)$"it has a last day but no first. Fill in from as well."
                : $"{to:O} is before the first day, {from:O}. Correct one of them.");
        }

        (List<string> good, List<string> bad) = Addresses.In(table.Raw(row, Email));
        foreach (string address in bad)
        {
            string problem = $"{CellText.Quoted(address)} is not a mail address";
            if (table.IsFile)
            {
                table.Findings.Warn("a mail address was dropped", row.Number, table.ColumnOf(Email),
                    $"{problem}, so it was dropped. Correct it and import again.");
            }
            else
            {
                table.Refuse(row, Email, $"{problem}. Write it as pantry@example.org.");
            }
        }

        string programs = Keywords.ListOf(table.Raw(row, Programs)), excludes = Keywords.ListOf(table.Raw(row, Excludes));
        WarnOfJoinedItems(table, row, Programs, programs);
        WarnOfJoinedItems(table, row, Excludes, excludes);
        bool perVisit = Keywords.IsVisit(table.ColumnOf(Per)?.In(row).Text ?? "");
        (Basis? basis, decimal? covered, Dictionary<Field, decimal?> amounts) = perVisit ? FiguresOfAVisit(table, row) : Figures(table, row);
        return new AgencyRow(row, id, name, basis, amounts)
        {
            CoveredDays = covered,
            FirstDay = from,
            LastDay = to,
            Emails = Lists.Join(good),
            ProgramList = programs,
            ExcludeList = excludes,
            MoreList = Keywords.ListOf(table.Raw(row, More)),
            LessList = Keywords.ListOf(table.Raw(row, Less)),
            LanguageCode = from is null ? ReadLanguage(table, row).Code : "",
            Calendar = days.Read(row),
            Details = DetailFields.Where(field => table.Mentions(row, field)).ToDictionary(field => field, field => table.Detail(row, field)),
            IsActive = table.Choice(row, Active, Keywords.YesOrNo, "yes or no") ?? true,
        };
    }

    private static Languages.Language ReadLanguage(Table table, Row row)
    {
        string text = table.ColumnOf(Language)?.In(row).Text ?? "";
        if (Languages.Language.Find(text) is Languages.Language known)
        {
            return known;
        }

        if (text.Length > 0 && !Keywords.IsNothing(text))
        {
            string choices = Words.Series([.. Languages.Language.All.Select(language => $"{language.Name} ({language.Code})")], most: 20);
            table.Findings.Warn("a language is not known", row.Number, table.ColumnOf(Language),
                $"there is no translation for {CellText.Quoted(text)}, so the agency gets English. The languages are {choices}.");
        }

        return Languages.Language.English;
    }

    /// <summary>They are not split, because a lot's own program or category may be "USDA/TEFAP" or "Fruit &amp; veg".</summary>
    private static void WarnOfJoinedItems(Table table, Row row, Field field, string list)
    {
        if (!table.LooksExported(row) && Lists.Split(list).FirstOrDefault(item => item.AsSpan().ContainsAny("/&+") || item.Contains(" and ")) is string joined)
        {
            table.Findings.Warn("a list item may be several", row.Number, table.ColumnOf(field),
                $"{CellText.Quoted(joined)} was read as one name. If it is several, put ; between them.");
        }
    }

    private static (Basis?, decimal?, Dictionary<Field, decimal?>) FiguresOfAVisit(Table table, Row row)
    {
        Dictionary<Field, decimal?> amounts = new() { [People] = table.Amount(row, People)?.Value };
        foreach (Field field in Weights)
        {
            Amount? weight = Weight(table, row, field);
            amounts[field] = weight?.Value;
            if (weight is { Days: not null, Value: > 0 })
            {
                table.Refuse(row, field, $"it or its header names a length of time, but per says visit. Take out one of them.");
            }
        }

        return (Model.Periods.Basis.Visit, null, amounts);
    }

    /// <summary>Brings figures that name their own rates, such as 40/day and 300/week, to the row's one period.</summary>
    private static (Basis?, decimal?, Dictionary<Field, decimal?>) Figures(Table table, Row row)
    {
        Amount?[] weights = [.. Weights.Select(field => Weight(table, row, field))];
        decimal? rowDays = table.Choice(row, Per, Keywords.SpanOf, "day, week, month, year or visit");
        decimal? firstRate = weights.Select(weight => weight?.Days).FirstOrDefault(days => days is not null);
        decimal? covered = rowDays ?? firstRate ?? table.NotedDays;
        Cadence? cadence = covered switch { null => null, 1 => Cadence.Daily, < 30 => Cadence.Weekly, _ => Cadence.Monthly };

        Dictionary<Field, decimal?> amounts = new() { [People] = table.Amount(row, People)?.Value };
        foreach ((Field field, Amount? weight) in Weights.Zip(weights))
        {
            amounts[field] = cadence?.NominalDays() is int days && (weight?.Days ?? covered) is decimal own && own != days
                ? weight?.Value * days / own
                : weight?.Value;
            if (amounts[field] > Pounds.Largest.Hundredths / 100m)
            {
                table.Refuse(row, field, $"it is too large. Use at most {Pounds.Largest}.");
            }
            else if (rowDays is null && firstRate is not null && weight is { Days: null, Value: > 0 })
            {
                table.Findings.Warn("a figure took its neighbour's period", row.Number, table.ColumnOf(field),
                    $"it names no period, so it was taken to cover the same as the row's other figures: " +
                    $"{Pounds.Of(amounts[field].GetValueOrDefault())} a {cadence?.Unit()}.");
            }
        }

        return (cadence, covered, amounts);
    }

    /// <summary>A limit may be a word: a freezer column often says only yes or no.</summary>
    private static Amount? Weight(Table table, Row row, Field field)
    {
        string text = table.ColumnOf(field)?.In(row).Text ?? "";
        bool cold = field == Refrigerated || field == Frozen;
        string word = field == Demand || text.Length == 0 || char.IsAsciiDigit(text[0]) ? "" : Keywords.Word(text);
        if (word.Length > 0 && Keywords.IsNothing(text))
        {
            table.Findings.Warn("a limit was read as blank", row.Number, table.ColumnOf(field),
                $"{CellText.Quoted(text)} was read as blank, which sets no limit. If it can take nothing, write 0.");
        }

        return word switch
        {
            "unlimited" or "no limit" => null,
            "closed" => new Amount(0),
            "none" when cold => new Amount(0),
            _ when cold && Keywords.YesOrNo(word) is bool has => has ? null : new Amount(0),
            _ => table.Amount(row, field),
        };
    }
}
