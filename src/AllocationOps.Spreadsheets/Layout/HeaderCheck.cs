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
                $"{schema.Kind.Name()} have no field \"{name}\". The fields are {string.Join(", ", schema.Readable.Select(field => field.Name))}.");
        }

        findings.ThrowIfRefused();
        List<(Field Field, string Problem)> doubts =
        [
            .. from pair in options.Map
               let field = schema.Named(pair.Key)
               where pair.Value.Length > 0 && !header.Columns.ContainsKey(field)
               select (field, $"there is no column \"{pair.Value}\" for --map {field.Name}. The headers are {HeaderSearch.Listed(header.Names)}."),
            .. from rival in header.Rivals
               where !rival.Taken.Field.AddedAfterRelease
               where rival.Tied && body.Any(row => !row[rival.Index].IsBlank && row[rival.Index].Text != rival.Taken.In(row).Text)
               let field = rival.Taken.Field
               select (field,
                   $"two columns could be {field.Name}. " +
                   $"Choose with --map {field.Name}=\"{rival.Taken.Name}\" or --map {field.Name}=\"{header.Names[rival.Index]}\"."),
        ];
        Throw(header, doubts.Count > 0 || header.IsUsable ? doubts : Lacking(header), findings);

        foreach (Column column in header.Columns.Values.Where(column => column.Field.IsAmount && column.Heading.Scale != 1))
        {
            findings.Warn("its figures were read as thousands, because of its header. If they are not, take that out of the header.", column);
        }

        foreach ((Column taken, int index, _) in header.Rivals.Where(rival =>
            !rival.Tied && (rival.Taken.Field.Type != FieldType.Text || MayBeAPerson(header, rival.Taken, rival.Index)) && header.Unused.Contains(rival.Index)))
        {
            findings.Warn($"{taken.Field.Name} was read from \"{taken.Name}\", not from \"{header.Names[index]}\". " +
                $"To change that, use --map {taken.Field.Name}=\"{header.Names[index]}\".");
        }
    }

    public static void RequireComplete(Header header, Findings findings) => Throw(header, Lacking(header), findings);

    /// <summary>A column of words under a header for figures means that the headers have slipped, so one message serves for all its rows.</summary>
    public static void RequireFigures(Header header, IReadOnlyList<Row> rows, Findings findings)
    {
        List<(Field, string)> doubts = [];
        foreach (Column column in header.Columns.Values.Where(column => column.Field.IsAmount && column.Constant is null))
        {
            IEnumerable<Row> filled = rows.Where(row => !Keywords.IsNothing(column.In(row).Text));
            if (filled.Skip(1).Any() && filled.All(row => IsWords(column.In(row).Text)))
            {
                Row first = filled.First();
                string instead = header.Names.Where((_, index) => NumberText.Of(first[index].Text) is not null).LastOrDefault() ?? "Header";
                doubts.Add((column.Field,
                    $"the column \"{column.Name}\" holds text, such as {CellText.Quoted(column.In(first).Text)} in row {first.Number}, " +
                    $"where {column.Field.Name} needs numbers " +
                    $"(rows {Words.Series([.. filled.Select(row => $"{row.Number}")], most: 10)}). " +
                    $"If the headers are out of line with their columns, correct them or name the right column, " +
                    $"as in --map {column.Field.Name}=\"{instead}\"." +
                    (header.Schema.Required.Any(group => group.Contains(column.Field)) ? "" : $" To leave it out, use --map {column.Field.Name}=.")));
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

    private static List<(Field, string)> Lacking(Header header) =>
    [
        .. header.Missing.DistinctBy(group => group[0]).Select(group => (group[0],
            $"no column was found for {(group[0] == DonationFields.Pounds ? "pounds (or cases with case_pounds)" : string.Join(" or ", group.Select(field => field.Name)))}. " +
            $"The headers are {HeaderSearch.Listed(header.Names)}. Add the column, or name it with --map {group[0].Name}=\"Header\"" +
            (group[0] == AgencyFields.Demand ? " if it is in pounds, or --map people=\"Header\" if it counts people." : "."))),
    ];

    private static void Throw(Header header, List<(Field Field, string Problem)> doubts, Findings findings)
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
