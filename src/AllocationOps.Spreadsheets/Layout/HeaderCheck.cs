using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Refuses a header that leaves a needed column unknown or in doubt.</summary>
internal static class HeaderCheck
{
    public static void Require(Header header, IReadOnlyList<Row> body, ReadOptions options, Findings findings)
    {
        Schema schema = header.Schema;
        foreach (string name in options.Map.Keys.Concat(options.Set.Keys).Where(name => schema.Named(name) is null))
        {
            findings.Refuse(null, null,
                $"{(schema.Kind == ImportKind.Count ? "counts" : schema.Kind.Name())} have no field \"{name}\". The fields are {string.Join(", ", schema.Readable.Select(field => field.Name))}.");
        }

        findings.ThrowIfRefused();
        List<(Field Field, Message Problem)> doubts =
        [
            .. from pair in options.Map
               let field = schema.Named(pair.Key)
               where pair.Value.Length > 0 && !header.Columns.ContainsKey(field)
               select (field, NoSuchColumn(header, field, pair.Value)),
            .. from rival in header.Rivals
               where rival.Tied && body.Any(row => !row[rival.Index].IsBlank && row[rival.Index].Text != rival.Taken.In(row).Text)
               select (rival.Taken.Field, Tie(header, rival.Taken, header.Names[rival.Index])),
        ];
        Throw(header, doubts.Count > 0 || header.IsUsable ? doubts : Lacking(header), findings);

        foreach (Column column in header.Columns.Values.Where(column => column.Field.IsAmount && column.Heading.Scale != 1))
        {
            findings.Warn($"its figures were read as thousands, because of its header. If they are not, take that out of the header.", column);
        }

        foreach ((Column taken, int index, _) in header.Rivals.Where(rival =>
            !rival.Tied && (rival.Taken.Field.Type != FieldType.Text || MayBeAPerson(header, rival.Taken, rival.Index)) && header.Unused.Contains(rival.Index)))
        {
            findings.Warn($"{taken.Field.NameIn(header.Format.Unit)} was read from \"{taken.Name}\", not from \"{header.Names[index]}\". " +
                $"{new ImportRemedy.SwitchColumn(taken.Field.Name, header.Names[index])}");
        }
    }

    public static void RequireComplete(Header header, Findings findings) => Throw(header, Lacking(header), findings);

    /// <summary>A column of words under a header for figures means that the headers have slipped, so one message serves for all its rows.</summary>
    public static void RequireFigures(Header header, IReadOnlyList<Row> rows, Findings findings)
    {
        List<(Field, Message)> doubts = [];
        foreach (Column column in header.Columns.Values.Where(column => column.Field.IsAmount && column.Constant is null))
        {
            IEnumerable<Row> filled = rows.Where(row => !Keywords.IsNothing(column.In(row).Text));
            if (filled.Skip(1).Any() && filled.All(row => IsWords(column.In(row).Text)))
            {
                Row first = filled.First();
                string? instead = header.Names.Where((_, index) => NumberText.Of(first[index].Text) is not null).LastOrDefault();
                Message problem =
                    $"the column \"{column.Name}\" holds text, such as {CellText.Quoted(column.In(first).Text)} in row {first.Number}, " +
                    $"where {column.Field.NameIn(header.Format.Unit)} needs numbers " +
                    $"(rows {Words.Series([.. filled.Select(row => $"{row.Number}")], most: 10)}). " +
                    $"{new ImportRemedy.RealignColumn(column.Field.Name, instead)}";
                if (!header.Schema.Required.Any(group => group.Contains(column.Field)))
                {
                    problem = $"{problem} {new ImportRemedy.LeaveOutColumn(column.Field.Name, ImportRemedy.ColumnDoubt.NotNumbers)}";
                }

                doubts.Add((column.Field, problem));
            }
        }

        Throw(header, doubts, findings);
    }

    /// <summary>Beside "Organization", a plain "Name" is often that of its contact.</summary>
    private static bool MayBeAPerson(Header header, Column taken, int rival) =>
        taken.Field == AgencyFields.Name && Heading.KeyOf(taken.Name) == "name" && Heading.KeyOf(header.Names[rival]) is not ("county" or "location");

    private static bool IsWords(string text) =>
        char.IsLetter(text[0]) && NumberText.Of(text) is null && Keywords.YesOrNo(text) is null
            && Keywords.Word(text) is not ("none" or "unlimited" or "no limit");

    private static Message NoSuchColumn(Header header, Field field, string wanted) =>
        $"there is no column \"{wanted}\" for {new ImportRemedy.Option("map", field.Name)}. " +
        $"The headers are {HeaderSearch.Listed(header.Names)}.";

    private static Message Tie(Header header, Column taken, string rival) =>
        $"two columns could be {taken.Field.NameIn(header.Format.Unit)}. {new ImportRemedy.ChooseColumn(taken.Field.Name, taken.Name, rival)}";

    private static List<(Field, Message)> Lacking(Header header) =>
        [.. header.Missing.DistinctBy(group => group[0]).Select(group => (group[0], NoColumnFor(header, group)))];

    private static Message NoColumnFor(Header header, Field[] group)
    {
        WeightUnit unit = header.Format.Unit;
        string wanted = group[0] == DonationFields.Pounds
            ? $"{DonationFields.Pounds.NameIn(unit)} (or cases with {DonationFields.CasePounds.NameIn(unit)})"
            : string.Join(" or ", group.Select(field => field.NameIn(unit)));
        ImportRemedy remedy = group[0] == AgencyFields.Demand
            ? new ImportRemedy.AddDemandColumn(header.Format.Symbol)
            : new ImportRemedy.AddColumn(group[0].Name);
        return $"no column was found for {wanted}. The headers are {HeaderSearch.Listed(header.Names)}. {remedy}";
    }

    private static void Throw(Header header, List<(Field Field, Message Problem)> doubts, Findings findings)
    {
        if (doubts.Count > 0)
        {
            throw new MissingColumnsException(
                [.. doubts.Select(doubt => findings.Sentence(header.Row.Number > 0 ? header.Row.Number : null, null, doubt.Problem))],
                header.Schema.Kind,
                header.Names,
                [.. doubts.Select(doubt => doubt.Field.Name).Distinct()]);
        }
    }
}
