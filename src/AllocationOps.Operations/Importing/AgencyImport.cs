using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.EntityFrameworkCore;
using static AllocationOps.Spreadsheets.Layout.AgencyFields;

namespace AllocationOps.Operations.Importing;

/// <summary>Adds and updates agencies and their overrides. What the file does not mention stays as it is.</summary>
internal sealed class AgencyImport(Installation bank, FoodBankDb db, Table table, Tally tally)
{
    private const int SuspectFactor = 10;

    private static readonly Message MergedRow = $"an agency that was merged into another in the file";

    private readonly Findings findings = tally.Findings;
    private readonly Cadence usual = bank.Settings.Schedule.Cadence;
    private readonly List<Agency> added = [];
    private readonly List<Agency> renamed = [];

    /// <summary>The row of each agency's usual figures.</summary>
    private readonly Dictionary<Agency, int> seen = [];

    /// <summary>Whether the file may make sense only with agencies that are already stored.</summary>
    public static bool RefersToStored(Table table) => !table.Header.IsComplete || !table.IsFile
        || (table.ColumnOf(From) is Column from && table.Rows.Any(row => !from.In(row).IsBlank))
        || (table.ColumnOf(Name) is Column name && table.Rows.CountBy(row => name.In(row).Text, NameComparer.Instance).Any(same => same.Value > 1));

    public void Store(List<AgencyRow> rows)
    {
        List<Agency> stored = [.. db.Agencies.Include(agency => agency.Overrides).OrderBy(agency => agency.Id)];
        var known = new KnownAgencies(stored, new Merges(db), rows);
        StoreUsualFigures(known, rows.FindAll(row => row.FirstDay is null));
        db.InsertAll(added);
        StoreDatedFigures(known, rows.FindAll(row => row.FirstDay is not null));

        var duplicates = new DuplicateAgencies(table, findings, seen);
        duplicates.WarnOfNew(added, stored);
        duplicates.WarnOfRenamed(renamed, stored);
        duplicates.WarnOfTwins(stored.Concat(added));
        WarnOfUnknownFood(rows, Programs, row => row.ProgramList, FoodNames.Programs);
        WarnOfUnknownFood(rows, Excludes, row => row.ExcludeList, FoodNames.Excludable);
        WarnOfUnknownFood(rows, More, row => row.MoreList, FoodNames.Excludable);
        WarnOfUnknownFood(rows, Less, row => row.LessList, FoodNames.Excludable);
    }

    private void StoreUsualFigures(KnownAgencies known, List<AgencyRow> rows)
    {
        List<(AgencyRow Row, Agency Record)> merged = [];
        foreach (AgencyRow row in rows)
        {
            Agency? record = Find(known, row);
            if (record is null)
            {
                Add(row, known);
            }
            else if (known.AgencyOf(record) != record)
            {
                merged.Add((row, record));
            }
            else if (seen.TryAdd(record, row.Row.Number))
            {
                Update(record, row);
            }
            else
            {
                findings.Refuse(row.Row.Number, table.ColumnOf(Name), $"it is the same agency as row {seen[record]}, {record.Id}. Remove one of the rows.");
            }
        }

        // These come last, so that the agency's own row wins wherever it stands.
        foreach ((AgencyRow row, Agency record) in merged)
        {
            UpdateMerged(known.AgencyOf(record), record, row);
        }
    }

    private void UpdateMerged(Agency agency, Agency record, AgencyRow row)
    {
        const string Kind = "a merged agency is named";
        Column? column = table.ColumnOf(Id) ?? table.ColumnOf(Name);
        string merge = $"{record.Title()} was merged into {agency.Title()}";
        if (!seen.TryAdd(agency, row.Row.Number))
        {
            findings.Skip(row.Row.Number, MergedRow);
            findings.Warn(Kind, row.Row.Number, column, $"{merge}, which is in row {seen[agency]}, so this row was skipped. Remove it.");
            return;
        }

        // An old file must not undo the rename, nor close the agency because it has the duplicate as inactive.
        findings.Warn(Kind, row.Row.Number, column,
            $"{merge}, so the row was taken for that agency, except for its name and whether it is active. Write {agency.Id} in its place.");
        Update(agency, row with { GivenName = "", IsActive = agency.Active });
    }

    private void StoreDatedFigures(KnownAgencies known, List<AgencyRow> rows)
    {
        List<(AgencyRow Row, Agency? Record)> dated = [.. rows.Select(row => (row, Find(known, row)))];
        foreach (var ofAgency in dated.GroupBy(each => each.Record is null ? null : known.AgencyOf(each.Record)))
        {
            List<AgencyRow> siblings = [.. ofAgency.Select(each => each.Row)];
            HashSet<(DateOnly?, DateOnly?)> ownDates =
                [.. ofAgency.Where(each => each.Record == ofAgency.Key).Select(each => (each.Row.FirstDay, each.Row.LastDay))];
            foreach ((AgencyRow row, Agency? record) in ofAgency)
            {
                if (record != ofAgency.Key && ownDates.Contains((row.FirstDay, row.LastDay)))
                {
                    findings.Skip(row.Row.Number, MergedRow);
                }
                else
                {
                    Override(ofAgency.Key, row, siblings);
                }
            }
        }
    }

    private Agency? Find(KnownAgencies known, AgencyRow row)
    {
        Agency[] same = known.Matches(row);
        if (same.Length > 1)
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(Name),
                $"{CellText.Quoted(row.Key)} could be {Words.Series([.. same.Select(other => other.Id)])}. Give its id.");
        }
        else if (same is [Agency match] && row.GivenId.Length > 0 && !NameComparer.Instance.Equals(row.GivenId, match.Id))
        {
            findings.Warn("an id had lost its zeros", row.Row.Number, table.ColumnOf(Id),
                $"{row.GivenId} was taken for the stored agency {match.Id}, {match.Name}.");
        }

        return same.FirstOrDefault();
    }

    /// <summary>With no donations yet there is nothing to compare with, and the first run warns instead.</summary>
    private void WarnOfUnknownFood(List<AgencyRow> rows, Field field, Func<AgencyRow, string> list, Func<FoodBankDb, FoodNames> load)
    {
        List<(int Row, string Value)> values = [.. rows.SelectMany(row => Lists.Split(list(row)), (row, value) => (row.Row.Number, value))];
        if (values.Count == 0 || !db.Lots.Any())
        {
            return;
        }

        FoodNames names = load(db);
        foreach ((int row, string value) in values.DistinctBy(use => use.Value, NameComparer.Instance).Where(use => !names.Contains(use.Value)))
        {
            findings.Warn($"a value under {field.Name} matches no donation", row, table.ColumnOf(field), $"{names.WhyUnmatched(value)}");
        }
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
                $"Correct it, or add that column.{table.Or(new ImportRemedy.NameDemandColumn())}");
        }

        var agency = new Agency { Id = row.Key, Name = row.Key, Per = row.Basis ?? usual };
        Apply(agency, row);
        known.Add(agency);
        added.Add(agency);
        seen[agency] = row.Row.Number;
        tally.Add(row.Row.Number, () => $"{agency.Title()}");
    }

    private void Update(Agency agency, AgencyRow row)
    {
        object?[] before = Exports.Cells(agency);
        Dictionary<Field, decimal?> daily = Daily(agency, agency);
        string limits = agency.LimitsAsText();
        if (row.GivenName.Length > 0 && !NameComparer.Instance.Equals(row.GivenName, agency.Name))
        {
            renamed.Add(agency);
        }

        Apply(agency, row);
        if (limits != agency.LimitsAsText()
            && ReportedLimits.Of(agency, bank.Today).LastOrDefault(report => report.Capacity != Pounds.Zero) is AgencyOverride reported)
        {
            findings.Warn("an agency has reported its own limits", row.Row.Number, table.ColumnOf(Capacity),
                $"{agency.Name} has reported its own limits. " +
                $"{ReportedLimits.InWords(reported, bank.Format)} The lower figure counts, until that report is withdrawn in the console.");
        }

        tally.Update(row.Row.Number, agency.Title(), tally.Differences(AgencyFields.Schema, before, Exports.Cells(agency)));
        WarnOfLeaps(row, agency, daily, Daily(agency, agency));
        if (row.Basis is null && agency.Per != usual && AgencyRow.Weights.Any(field => row.Amounts[field] > 0)
            && !before.SequenceEqual(Exports.Cells(agency)))
        {
            findings.Warn("the stored period was kept", row.Row.Number, null,
                $"{agency.Name}'s figures still cover a {agency.Per.Unit()}, as they did. If these cover a {usual.Unit()}, say so under per.");
        }

        if (!table.Mentions(row.Row, Demand) && row.Amounts[People] is not null && agency.Demand is not null)
        {
            findings.Warn("a stored demand wins over people", row.Row.Number, table.ColumnOf(People),
                $"{agency.Name}'s stored demand, {agency.Demand}, still wins over its people. To clear it, add a blank demand column.");
        }
    }

    private void Apply(Agency agency, AgencyRow row)
    {
        T Value<T>(Field field, T given, T stored) => table.Mentions(row.Row, field) ? given : stored;

        agency.Name = row.GivenName.Length > 0 ? row.GivenName : agency.Name;
        agency.Email = Value(Email, row.Emails, agency.Email);
        agency.Programs = Value(Programs, row.ProgramList, agency.Programs);
        new WishColumns(table, findings).Store(agency, row);
        agency.Language = Value(Language, row.LanguageCode, agency.Language);
        agency.Time = row.Details.GetValueOrDefault(Time, agency.Time);
        agency.County = row.Details.GetValueOrDefault(County, agency.County);
        agency.Address = row.Details.GetValueOrDefault(Address, agency.Address);
        agency.Contact = row.Details.GetValueOrDefault(Contact, agency.Contact);
        agency.Phone = row.Details.GetValueOrDefault(Phone, agency.Phone);
        agency.Notes = row.Details.GetValueOrDefault(Notes, agency.Notes);
        agency.Active = Value(Active, row.IsActive, agency.Active);
        if (table.Mentions(row.Row, Days))
        {
            row.Calendar.StoreIn(agency);
            WarnIfNoVisitAhead(agency, row);
        }

        SetFigures(agency, agency, row);
        if (agency is { Active: true, Demand: null, People: null } && agency.Capacity != Pounds.Zero
            && (table.Mentions(row.Row, Demand) || table.Mentions(row.Row, People)))
        {
            findings.Warn("an agency has no demand", row.Row.Number, table.ColumnOf(Demand)
                ?? table.ColumnOf(People), $"{agency.Name} has no demand or people, so it will get no food. Fill in one of them.");
        }
    }

    private void WarnIfNoVisitAhead(Agency agency, AgencyRow row)
    {
        bool onlyDates = row.Calendar is { Weekdays: Weekdays.None, Rules: [_, ..] rules } && rules.All(rule => rule is VisitRule.Once);
        if (agency.Active && onlyDates && !row.Calendar.Between(bank.Today, bank.Today.AddYears(1)).Any())
        {
            findings.Warn("an agency has no visit ahead", row.Row.Number, table.ColumnOf(Days),
                $"{agency.Name} has no visit in the year ahead, so it will get no food. Add its next dates.");
        }
    }

    private void SetFigures(Agency agency, Figures figures, AgencyRow row)
    {
        // When new figures come for another period, those left unmentioned keep their meaning. A new period alone corrects the old one.
        Basis per = row.Basis ?? figures.Per;
        bool hasWeights = AgencyRow.Weights.Any(field => table.Mentions(row.Row, field));
        var scale = new Rescaling(agency, usual, hasWeights ? figures.Per : per, per);
        Pounds? Value(Field field, Pounds? kept) => table.Mentions(row.Row, field) ? row.PoundsOf(field) : kept;

        figures.Demand = Value(Demand, scale.Of(figures.Demand));
        figures.Capacity = Value(Capacity, scale.Of(figures.Capacity));
        figures.Refrigerated = Value(Refrigerated, scale.OfColdSpace(figures.Refrigerated));
        figures.Frozen = Value(Frozen, scale.OfColdSpace(figures.Frozen));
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
            stored ?? new AgencyOverride { AgencyId = agency.Id, From = row.FirstDay.GetValueOrDefault(), Per = row.Basis ?? agency.Per };
        object?[] before = Exports.Cells(agency, figures);
        figures.To = row.LastDay;
        SetFigures(agency, figures, row);
        figures.Capacity = row.IsActive ? figures.Capacity : Pounds.Zero;

        string title = $"{agency.Title()} from {figures.From:O}";
        bool empty = (row.IsActive && row.Amounts.Values.All(amount => amount is null)) || Daily(agency, figures).Values.All(amount => amount is null);
        if (empty && stored is not null)
        {
            db.Remove(stored);
            tally.Update(row.Row.Number, title, [$"the dated figures are removed"]);
        }
        else if (empty)
        {
            findings.Skip(row.Row.Number, $"dates with no figures");
            findings.Warn("dates have no figures", row.Row.Number, null,
                $"it has dates but no figures, so it changes nothing. To close {agency.Name} on those days, give a capacity of 0.");
        }
        else if (stored is null)
        {
            db.Add(figures);
            tally.Add(row.Row.Number, () => $"{title}");
            WarnOfLeaps(row, agency, Daily(agency, agency), Daily(agency, figures));
        }
        else
        {
            tally.Update(row.Row.Number, title, tally.Differences(AgencyFields.Schema, before, Exports.Cells(agency, figures)));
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
                    $"Check for a slip of a digit or a unit.");
            }
        }
    }

    /// <summary>Each figure as it compares across periods. Demand is the one in force, so that a change from people to pounds is checked too.</summary>
    private Dictionary<Field, decimal?> Daily(Agency agency, Figures figures)
    {
        decimal days = Rescaling.DaysIn(figures.Per, agency, usual);
        decimal? ADay(Pounds? pounds) => pounds?.Hundredths / 100m / days;
        return new()
        {
            [Demand] = ADay(figures.Demand) ?? (figures.People is double people ? bank.Settings.Demand.PoundsFor(people, 1) : null),
            [Capacity] = ADay(figures.Capacity),
            [Refrigerated] = ADay(figures.Refrigerated),
            [Frozen] = ADay(figures.Frozen),
        };
    }
}
