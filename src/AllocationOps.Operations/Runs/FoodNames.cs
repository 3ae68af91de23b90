using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Runs;

/// <summary>The names that donations have had. A program, an exclusion or a wish that is none of them has no effect.</summary>
internal sealed class FoodNames
{
    private readonly HashSet<string> names;
    private readonly string kind;

    private FoodNames(IEnumerable<string> names, string kind)
    {
        this.names = names.Where(name => name.Length > 0).Order(StringComparer.Ordinal).ToHashSet(NameComparer.Instance);
        this.kind = kind;
    }

    public static FoodNames Programs(FoodBankDb db) => new(db.Lots.Select(lot => lot.Program).Distinct(), "program");

    public static FoodNames Excludable(FoodBankDb db) =>
        new(db.Lots.Select(lot => lot.Category).Union(db.Lots.Select(lot => lot.Product)), "category or product");

    /// <summary>For a run, since agencies are often imported before there is any food to compare with.</summary>
    public static IEnumerable<string> Warnings(FoodBankDb db, DateOnly firstDay)
    {
        if (!db.Lots.Any())
        {
            return [];
        }

        var agencies = db.Agencies.Where(agency => agency.Active && agency.Programs + agency.Excludes + agency.More + agency.Less != "")
            .OrderBy(agency => agency.Id)
            .Select(agency => new { agency.Name, agency.Programs, agency.Excludes, agency.More, agency.Less }).ToList();
        if (agencies.Count == 0)
        {
            return [];
        }

        long? lastRun = db.Runs.Where(run => run.Status == RunStatus.Released && run.FirstDay < firstDay)
            .OrderByDescending(run => run.FirstDay).Select(run => (long?)run.Id).FirstOrDefault();
        var before = db.Allocations.Where(row => row.RunId == lastRun)
            .Select(row => new { row.Programs, row.Excludes, row.More, row.Less }).Distinct().ToList();
        FoodNames foods = Excludable(db);
        return
        [
            .. Programs(db).Unmatched("programs", agencies.Select(row => (row.Name, row.Programs)), before.Select(row => row.Programs)),
            .. foods.Unmatched("excludes", agencies.Select(row => (row.Name, row.Excludes)), before.Select(row => row.Excludes)),
            .. foods.Unmatched("more", agencies.Select(row => (row.Name, row.More)), before.Select(row => row.More)),
            .. foods.Unmatched("less", agencies.Select(row => (row.Name, row.Less)), before.Select(row => row.Less)),
        ];
    }

    public bool Contains(string value) => names.Contains(value);

    public string WhyUnmatched(string value) => $"\"{value}\" is not the {kind} of any donation so far, so it has no effect. " +
        (Similar(value) is [_, ..] similar
            ? $"Write the name in full as the donations do, such as {Words.Series([.. similar.Select(name => $"\"{name}\"")])}."
            : "Check its spelling, unless such food has yet to come.");

    /// <summary>A likely slip is reported in every run. Any other value may be right and merely unused, so it is reported once.</summary>
    private IEnumerable<string> Unmatched(string column, IEnumerable<(string Name, string List)> agencies, IEnumerable<string> listsBefore)
    {
        HashSet<string> reported = listsBefore.SelectMany(Lists.Split).ToHashSet(NameComparer.Instance);
        return agencies.SelectMany(agency => Lists.Split(agency.List), (agency, value) => (agency.Name, Value: value))
            .GroupBy(use => use.Value, use => use.Name, NameComparer.Instance)
            .Where(users => !Contains(users.Key) && (!reported.Contains(users.Key) || Similar(users.Key).Length > 0))
            .Select(users => $"Under {column} for {Words.Series([.. users.Distinct()])}, {WhyUnmatched(users.Key)}");
    }

    /// <summary>The names that hold the value as whole words, as "Pork chops" does "Pork", or else the nearest in spelling.</summary>
    private string[] Similar(string value)
    {
        static string Spaced(string text) => $" {string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))} ";

        string words = Spaced(value);
        string[] holding = [.. names.Where(name => Spaced(name).Contains(words, StringComparison.OrdinalIgnoreCase))];
        return holding.Length == 0 && Spelling.Nearest(value, names) is string nearest ? [nearest] : holding;
    }
}
