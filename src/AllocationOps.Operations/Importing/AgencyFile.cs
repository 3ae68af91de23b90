using AllocationOps.Data.Configuration;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>Pounds as the file gives them, unrounded. A null capacity is not stated.</summary>
internal sealed record FileAgency(string Id, string Name, double Demand, double? Capacity, bool Active);

/// <summary>A file of agencies for one calculation, with no database. Only people are scaled, by the days given.</summary>
internal sealed record AgencyFile(IReadOnlyList<FileAgency> Agencies, IReadOnlyList<SkippedRow> Skipped, IReadOnlyList<Message> Warnings)
{
    public static AgencyFile Read(string fileName, Stream content, ReadOptions options, Settings settings, decimal days)
    {
        options = settings.Import.MappingFor(fileName, ImportKind.Agencies)?.Value.Under(options) ?? options;
        options = options with { UsualUnit = settings.FoodBank.Unit };
        return Of(TableReader.Read(fileName, content, ImportKind.Agencies, options, settings.Import.DateOrder), settings, days);
    }

    /// <summary>From rows of column name to text, as the API receives them.</summary>
    public static AgencyFile Of(string source, IReadOnlyList<IReadOnlyDictionary<string, string?>> rows, Settings settings, decimal days) =>
        Of(TableReader.Of(source, ImportKind.Agencies, rows, settings.Import.DateOrder, WeightUnit.Lb), settings, days);

    private static AgencyFile Of(Table table, Settings settings, decimal days)
    {
        Findings findings = table.Findings;
        HeaderCheck.RequireComplete(table.Header, findings);
        ILookup<bool, AgencyRow> dated = AgencyRow.All(table).ToLookup(row => row.FirstDay is not null);
        findings.ThrowIfRefused();
        List<AgencyRow> rows = dated[false].ToList() is [_, ..] standing
            ? standing
            : throw findings.Refusal($"it has no agencies. Add a row for each below the header.");
        foreach (AgencyRow row in dated[true])
        {
            findings.Skip(row.Row.Number, $"dated figures, which apply only in a run");
        }

        if (rows.Where(row => row.Amounts.Any(pair => pair.Key != AgencyFields.People && pair.Value is not null))
            .Select(row => row.CoveredDays).OfType<decimal>().Distinct().Count() > 1)
        {
            findings.Warn($"its rows cover periods of different lengths, and were used as they stand. " +
                $"{new ImportRemedy.ImportAndRun()}");
        }

        foreach (IGrouping<string, AgencyRow> twins in rows.GroupBy(row => row.Key, NameComparer.Instance).Where(same => same.Skip(1).Any()))
        {
            findings.Warn("an agency is listed twice", twins.Last().Row.Number, null,
                $"it differs from row {twins.First().Row.Number}, {twins.Key}, only in how it was typed. If they are one, remove it, or both get a share.");
        }

        static decimal? AsGiven(AgencyRow row, Field field) => row.Amounts[field] * (row.CoveredDays ?? 1) / (row.Basis?.Cadence?.NominalDays() ?? 1);
        FileAgency Agency(AgencyRow row) => new(
            row.Key,
            row.GivenName.Length > 0 ? row.GivenName : row.Key,
            (double)(AsGiven(row, AgencyFields.Demand) ?? settings.Demand.PoundsFor((double)(row.Amounts[AgencyFields.People] ?? 0), days)),
            (double?)AsGiven(row, AgencyFields.Capacity),
            row.IsActive);

        IEnumerable<Message> skipped = SkippedRow.Grouped(findings.Skipped.Where(row => !row.Reason.Equals(SkippedRow.Blank)));
        return new AgencyFile(
            [.. rows.Select(Agency)],
            findings.Skipped,
            [
                .. findings.Warnings.Select(warning => warning.Sentence),
                .. skipped.Select(line => findings.Sentence(null, null, $"skipped {line}")),
            ]);
    }
}
