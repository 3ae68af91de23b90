using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>One or two rows read as the header of one kind of file: which field is in which column.</summary>
internal sealed class Header
{
    /// <summary>A header that matches only without the group name above it is a worse match than any that needs no such help.</summary>
    private const int Partial = 10_000;

    private readonly List<(Heading Whole, Heading? Upper, Heading? Lower, string LowerText)> headings = [];
    private readonly List<string> names = [];

    public Header(Schema schema, ReadOptions options, Row row, Row? above = null)
    {
        (Schema, Row, FirstRow) = (schema, row, (above ?? row).Number);
        NameColumns(row, above);
        foreach ((string name, string wanted) in options.Map)
        {
            if (schema.Named(name) is Field field && Find(wanted) is int index)
            {
                Columns[field] = new Column(field, index, names[index], headings[index].Whole) { Chosen = true };
            }
        }

        // The name chooses before the id, so that a lone "Agency" column is the name.
        HashSet<Field?> given = [.. options.Map.Keys.Concat(options.Set.Keys).Select(schema.Named)];
        ILookup<bool, Field> added = schema.Readable.Where(field => !given.Contains(field)).ToLookup(field => field.AddedAfterRelease);
        foreach (Field field in added[false].OrderBy(field => field == AgencyFields.Id))
        {
            Match(field);
        }

        CountQuantityAsCases(given);
        Matches = Structural.Count();
        Format = new Formatter(IsOursInPounds ? WeightUnit.Lb : options.UsualUnit);
        foreach ((string name, string value) in options.Set)
        {
            if (schema.Named(name) is Field field)
            {
                Columns[field] = new Column(field, -1, $"--set {field.Name}", new Heading("")) { Chosen = true, Constant = CellText.Clean(value) };
            }
        }

        MatchAdded(added[true]);
    }

    public Schema Schema { get; }

    /// <summary>In the unit of the weights for which the file names none.</summary>
    public Formatter Format { get; }

    /// <summary>Its last row.</summary>
    public Row Row { get; }

    public int FirstRow { get; }

    /// <summary>Each column's header, made unique: "column C" for a blank one, "Total#2" for a repeat.</summary>
    public IReadOnlyList<string> Names => names;

    public Dictionary<Field, Column> Columns { get; } = [];

    /// <summary>The columns that decide which rows are headers, notes or data. One that the release ignored has no say.</summary>
    public IEnumerable<Column> Structural => Columns.Values.Where(column => !column.Field.AddedAfterRelease);

    /// <summary>How many of its cells name a structural field.</summary>
    public int Matches { get; }

    /// <summary>Columns that name a field which another has taken, and whether they name it just as well.</summary>
    public List<(Column Taken, int Index, bool Tied)> Rivals { get; } = [];

    public IEnumerable<Field[]> Missing => Schema.Required.Where(group => !group.Any(Columns.ContainsKey));

    public bool IsComplete => !Missing.Any();

    /// <summary>Agencies that are already stored can be updated by a file with their ids and any one field.</summary>
    public bool IsUsable => IsComplete
        || (Schema.Kind == ImportKind.Agencies && Schema.Naming.Any(Columns.ContainsKey)
            && (Columns.Keys.Except(Schema.Naming).Any() || Renames));

    /// <summary>An export or a template in pounds. One in kilograms has other headers, so either survives a change of unit.</summary>
    private bool IsOursInPounds =>
        Array.TrueForAll(Schema.Fields, known => known.AddedAfterRelease || names.Contains(known.Name));

    /// <summary>A county or a location can stand in for a missing name, but a list of them is no order to rename.</summary>
    private bool Renames => Columns.ContainsKey(AgencyFields.Id) && Columns.GetValueOrDefault(AgencyFields.Name) is Column name
        && (name.Chosen || Heading.KeyOf(name.Name) is not ("county" or "location"));

    /// <summary>Whether a unit column may be about something other than the weight.</summary>
    public bool CountsSomethingElse =>
        Columns.ContainsKey(DonationFields.Cases) || Unused.Any(index => Heading.Quantities.Contains(headings[index].Whole.Bare));

    public IEnumerable<int> Unused => Enumerable.Range(0, names.Count).Except(Columns.Values.Select(column => column.Index));

    /// <summary>The column with this header, in any case and spacing, or "column C".</summary>
    public int? Find(string header)
    {
        string key = Heading.KeyOf(header);
        int? First(Func<int, bool> matches) => Enumerable.Range(0, names.Count).Where(matches).Cast<int?>().FirstOrDefault();

        return header.Length == 0 ? null
            : First(index => names[index].Equals(header, StringComparison.OrdinalIgnoreCase))
            ?? First(index => Heading.KeyOf(names[index]) == key || Heading.KeyOf(names[index] + "#1") == key)
            ?? First(index => Heading.KeyOf(headings[index].LowerText) == key)
            ?? First(index => key == "column" + Cell.Letters(index).ToLowerInvariant());
    }

    private void NameColumns(Row row, Row? above)
    {
        Dictionary<string, int> seen = new(StringComparer.OrdinalIgnoreCase);
        string group = "";
        for (int index = 0; index < Math.Max(row.Cells.Length, above?.Cells.Length ?? 0); index++)
        {
            // A group's name stands over its first column and covers those to its right.
            string lower = row[index].IsOwn || above is null ? row[index].Line : "";
            string upper = above?[index].Line is { Length: > 0 } own ? own : lower.Length > 0 ? group : "";
            group = lower.Length > 0 && !new Heading(lower).IsOnlyAMeasure ? upper : "";
            string text = $"{upper} {lower}".Trim();
            bool both = upper.Length > 0 && lower.Length > 0;
            headings.Add((new Heading(text), both && above?[index].IsBlank == false ? new Heading(upper) : null, both ? new Heading(lower) : null, lower));

            int count = seen[text] = seen.GetValueOrDefault(text) + 1;
            names.Add(text.Length == 0 ? $"column {Cell.Letters(index)}" : count > 1 ? $"{text}#{count}" : text);
        }
    }

    private int? Rank(int index, Field field) => headings[index].Whole.Rank(field)
        ?? (headings[index].Lower is { IsOnlyAMeasure: false } lower ? lower.Rank(field) + Partial : null)
        ?? (field.IsAmount && headings[index].Lower?.IsOnlyAMeasure != true ? null : headings[index].Upper?.Rank(field) + (2 * Partial));

    private void Match(Field field)
    {
        List<(int Index, int? Rank)> found =
            [.. Unused.Select(index => (index, Rank: Rank(index, field))).Where(match => match.Rank is not null).OrderBy(match => match.Rank)];
        if (found is [(int best, int rank), ..])
        {
            Columns[field] = new Column(field, best, names[best], headings[best].Whole);
            Rivals.AddRange(found.Skip(1).Where(_ => !field.AddedAfterRelease).Select(rival => (Columns[field], rival.Index, rival.Rank == rank)));
        }
    }

    /// <summary>These choose last, so that a county which stands in for the name still does.</summary>
    private void MatchAdded(IEnumerable<Field> fields)
    {
        // Beside ids and nothing else that the release read, a county or a location is no name.
        if (!IsUsable && Columns.ContainsKey(AgencyFields.Id))
        {
            Columns.Remove(AgencyFields.Name);
        }

        foreach (Field field in fields)
        {
            Match(field);
        }
    }

    /// <summary>Beside the weight of a case, a plain "Qty" counts cases.</summary>
    private void CountQuantityAsCases(HashSet<Field?> given)
    {
        if (Columns.ContainsKey(DonationFields.CasePounds) && !Columns.ContainsKey(DonationFields.Cases)
            && !Columns.ContainsKey(Schema.Unit) && !given.Contains(DonationFields.Cases)
            && Columns.GetValueOrDefault(DonationFields.Pounds) is { Chosen: false, Heading.Unit: null } column
                && Heading.Quantities.Contains(column.Heading.Bare))
        {
            Columns.Remove(DonationFields.Pounds);
            Columns[DonationFields.Cases] = column with { Field = DonationFields.Cases };
        }
    }
}
