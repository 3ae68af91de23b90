using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Database;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing.Files;
using AllocationOps.Operations.Importing.Layout;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Periods;
using Microsoft.EntityFrameworkCore;
using static AllocationOps.Operations.Importing.Layout.AgencyFields;

namespace AllocationOps.Operations.Importing;

/// <summary>Adds and updates agencies and their overrides. What the file does not mention stays as it is.</summary>
internal sealed class AgencyImport(Installation bank, FoodBankDb db, Table table, Tally tally)
{
    private const int SuspectFactor = 10;

    private readonly Findings findings = tally.Findings;
    private readonly Cadence usual = bank.Settings.Schedule.Cadence;
    private readonly List<Agency> added = [];

    /// <summary>Whether the file may make sense only with agencies that are already stored.</summary>
    public static bool RefersToStored(Table table) =>
        !table.Header.IsComplete || !table.IsFile || table.ColumnOf(From) is Column from && table.Rows.Any(row => !from.In(row).IsBlank);

    public void Store(List<AgencyRow> rows)
    {
        var known = new KnownAgencies([.. db.Agencies.Include(agency => agency.Overrides)]);
        HashSet<string> keys = new(rows.Select(row => row.Key), StringComparer.OrdinalIgnoreCase);
        Dictionary<Agency, int> seen = [];
        foreach (AgencyRow row in rows.Where(row => row.FirstDay is null))
        {
            Agency? agency = Find(known, row, keys);
            if (agency is null)
            {
                Add(row, known);
            }
            else if (seen.TryAdd(agency, row.Row.Number))
            {
                Update(agency, row);
            }
            else
            {
                findings.Refuse(row.Row.Number, table.ColumnOf(Name), $"it is the same agency as row {seen[agency]}, {agency.Id}. Remove one of the rows.");
            }
        }

        db.InsertAll(added);
        ILookup<Agency?, AgencyRow> dated = rows.Where(row => row.FirstDay is not null).ToLookup(row => Find(known, row, keys));
        foreach (IGrouping<Agency?, AgencyRow> group in dated)
        {
            foreach (AgencyRow row in group)
            {
                Override(group.Key, row, group);
            }
        }
    }

    private Agency? Find(KnownAgencies known, AgencyRow row, HashSet<string> keys)
    {
        if (known.WithId(row.Key) is Agency agency)
        {
            return agency;
        }

        // A second copy of an agency would get a second share, so a row that has lost its id, or its id's zeros, is matched by name.
        Agency[] namesakes = [.. known.Named(row.GivenName).Where(other => !keys.Contains(other.Id) || row.FirstDay is not null)];
        Agency[] same = row.GivenId.Length == 0 ? namesakes
            : [.. known.WithIdButForZeros(row.GivenId).Where(other => !keys.Contains(other.Id) && (row.GivenName.Length == 0 || namesakes.Contains(other)))];
        if (same.Length > 1)
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(Name),
                $"{CellText.Quoted(row.Key)} could be {Words.Series([.. same.Select(other => other.Id)])}. Give its id.");
        }
        else if (same is [Agency match] && row.GivenId.Length > 0)
        {
            findings.Warn("an id had lost its zeros", row.Row.Number, table.ColumnOf(Id),
                $"{row.GivenId} was taken for the stored agency {match.Id}, {match.Name}.");
        }
        else if (same.Length == 0 && namesakes.FirstOrDefault(other => other.Active) is Agency namesake && row.FirstDay is null)
        {
            findings.Warn("a new agency has a stored one's name", row.Row.Number, table.ColumnOf(Id),
                $"{row.Key} is new, but the stored agency {namesake.Id} has the same name. If they are one, make {namesake.Id} inactive, or both get a share.");
        }

        return same.FirstOrDefault();
    }

    private void Add(AgencyRow row, KnownAgencies known)
    {
        if (!table.Header.IsComplete && known.IsEmpty)
        {
            HeaderCheck.RequireComplete(table.Header, findings);
        }

        if (!table.Mentions(row.Row, Demand) && !table.Mentions(row.Row, People))
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(Id) ?? table.ColumnOf(Name),
                $"{CellText.Quoted(row.Key)} is not a stored agency, and a new one needs demand or people. " +
                $"Correct it, or add that column.{table.Or("If it has another header, name it with --map.")}");
        }

        var agency = new Agency { Id = row.Key, Name = row.Key, Per = row.Cadence ?? usual };
        Apply(agency, row);
        known.Add(agency);
        added.Add(agency);
        tally.Add(row.Row.Number, () => Title(agency));
    }

    private void Update(Agency agency, AgencyRow row)
    {
        object?[] before = Exports.Cells(agency);
        Dictionary<Field, decimal?> daily = Daily(agency);
        string limits = agency.LimitsAsText();
        Apply(agency, row);
        if (limits != agency.LimitsAsText()
            && ReportedLimits.Of(agency, bank.Today).LastOrDefault(report => report.Capacity != Pounds.Zero) is AgencyOverride reported)
        {
            findings.Warn("an agency has reported its own limits", row.Row.Number, table.ColumnOf(Capacity),
                $"{agency.Name} has reported its own limits. " +
                $"{ReportedLimits.InWords(reported)} The lower figure counts, until that report is withdrawn in the console.");
        }

        tally.Update(row.Row.Number, Title(agency), Tally.Differences(AgencyFields.Schema, before, Exports.Cells(agency)));
        WarnOfLeaps(row, agency, daily, Daily(agency));
        if (row.Cadence is null && agency.Per != usual && AgencyRow.Weights.Any(field => row.Amounts[field] > 0)
            && !before.SequenceEqual(Exports.Cells(agency)))
        {
            findings.Warn("the stored period was kept", row.Row.Number, null,
                $"{agency.Name}'s figures still cover a {agency.Per.Unit()}, as they did. If these cover a {usual.Unit()}, say so under per.");
        }

        if (!table.Mentions(row.Row, Demand) && row.Amounts[People] is not null && agency.Demand is not null)
        {
            findings.Warn("a stored demand wins over people", row.Row.Number, table.ColumnOf(People),
                $"{agency.Name}'s stored demand, {agency.Demand} lb, still wins over its people. To clear it, add a blank demand column.");
        }
    }

    private void Apply(Agency agency, AgencyRow row)
    {
        T Value<T>(Field field, T given, T stored) => table.Mentions(row.Row, field) ? given : stored;

        agency.Name = row.GivenName.Length > 0 ? row.GivenName : agency.Name;
        agency.Email = Value(Email, row.Emails, agency.Email);
        agency.Programs = Value(Programs, row.ProgramList, agency.Programs);
        agency.Excludes = Value(Excludes, row.ExcludeList, agency.Excludes);
        agency.Days = Value(Days, row.CollectionDays, agency.Days);
        agency.Active = Value(Active, row.IsActive, agency.Active);
        SetFigures(agency, row);
        if (agency is { Active: true, Demand: null, People: null } && agency.Capacity != Pounds.Zero
            && (table.Mentions(row.Row, Demand) || table.Mentions(row.Row, People)))
        {
            findings.Warn("an agency has no demand", row.Row.Number, table.ColumnOf(Demand)
                ?? table.ColumnOf(People), $"{agency.Name} has no demand or people, so it will get no food. Fill in one of them.");
        }
    }

    private void SetFigures(Figures figures, AgencyRow row)
    {
        // When new figures come for another period, those left unmentioned keep their meaning. A new period alone corrects the old one.
        Cadence per = row.Cadence ?? figures.Per;
        decimal scale = AgencyRow.Weights.Any(field => table.Mentions(row.Row, field)) ? (decimal)per.NominalDays() / figures.Per.NominalDays() : 1;
        Pounds? Value(Field field, Pounds? stored) =>
            table.Mentions(row.Row, field) ? row.PoundsOf(field) : stored is Pounds kept ? Pounds.Of(kept.Hundredths / 100m * scale) : null;

        figures.Demand = Value(Demand, figures.Demand);
        figures.Capacity = Value(Capacity, figures.Capacity);
        figures.Refrigerated = Value(Refrigerated, figures.Refrigerated);
        figures.Frozen = Value(Frozen, figures.Frozen);
        figures.People = !table.Mentions(row.Row, People) ? figures.People : row.Amounts[People] is decimal people ? (double)Math.Round(people, 2) : null;
        figures.Per = per;
    }

    private void Override(Agency? agency, AgencyRow row, IEnumerable<AgencyRow> siblings)
    {
        if (agency is null)
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(From),
                $"{CellText.Quoted(row.Key)} has dated figures but no usual ones. Add a row for it with from and to blank.");
            return;
        }

        List<AgencyOverride> byStaff = agency.Overrides.FindAll(other => other.ReportedAt is null);

        // One that starts on the same day, and that the file no longer has, is this one with its end moved.
        AgencyOverride? stored = byStaff.Find(other => other.From == row.FirstDay && other.To == row.LastDay)
            ?? byStaff.Find(other => other.From == row.FirstDay && !siblings.Any(sibling => sibling.FirstDay == other.From && sibling.LastDay == other.To));
        AgencyOverride figures =
            stored ?? new AgencyOverride { AgencyId = agency.Id, From = row.FirstDay.GetValueOrDefault(), Per = row.Cadence ?? agency.Per };
        object?[] before = Exports.Cells(agency, figures);
        figures.To = row.LastDay;
        SetFigures(figures, row);
        figures.Capacity = row.IsActive ? figures.Capacity : Pounds.Zero;

        string title = $"{Title(agency)} from {figures.From:O}";
        bool empty = (row.IsActive && row.Amounts.Values.All(amount => amount is null)) || Daily(figures).Values.All(amount => amount is null);
        if (empty && stored is not null)
        {
            db.Remove(stored);
            tally.Update(row.Row.Number, title, ["the dated figures are removed"]);
        }
        else if (empty)
        {
            findings.Skip(row.Row.Number, "dates with no figures");
            findings.Warn("dates have no figures", row.Row.Number, null,
                $"it has dates but no figures, so it changes nothing. To close {agency.Name} on those days, give a capacity of 0.");
        }
        else if (stored is null)
        {
            db.Add(figures);
            tally.Add(row.Row.Number, () => title);
            WarnOfLeaps(row, agency, Daily(agency), Daily(figures));
        }
        else
        {
            tally.Update(row.Row.Number, title, Tally.Differences(AgencyFields.Schema, before, Exports.Cells(agency, figures)));
        }
    }

    private void WarnOfLeaps(AgencyRow row, Agency agency, Dictionary<Field, decimal?> before, Dictionary<Field, decimal?> after)
    {
        foreach ((Field field, decimal? now) in after.Where(pair => pair.Value > 0 && before[pair.Key] > 0))
        {
            decimal times = Math.Round(now.GetValueOrDefault() / before[field].GetValueOrDefault(), 9);
            if (times >= SuspectFactor || times <= 1m / SuspectFactor)
            {
                findings.Warn("a figure changed tenfold", row.Row.Number, table.ColumnOf(field),
                    $"{agency.Name}'s {field.Name} is {(times > 1 ? $"{times:#,0.#} times" : "a tenth or less of")} its last. " +
                    "Check for a slip of a digit or a unit.");
            }
        }
    }

    /// <summary>Each figure as it compares across periods. Demand is the one in force, so that a change from people to pounds is checked too.</summary>
    private Dictionary<Field, decimal?> Daily(Figures figures)
    {
        decimal? ADay(Pounds? pounds) => pounds?.Hundredths / 100m / figures.Per.NominalDays();
        return new()
        {
            [Demand] = ADay(figures.Demand) ?? (figures.People is double people ? bank.Settings.Demand.PoundsFor(people, 1) : null),
            [Capacity] = ADay(figures.Capacity),
            [Refrigerated] = ADay(figures.Refrigerated),
            [Frozen] = ADay(figures.Frozen),
        };
    }

    private static string Title(Agency agency) => agency.Id == agency.Name ? agency.Name : $"{agency.Id} ({agency.Name})";
}
