namespace AllocationOps.Optimization.Planning;

/// <summary>Works out which groups each agency may have. Agencies with the same programs, exclusions and visits share the answer.</summary>
internal sealed class Menus(List<LotGroup> groups)
{
    private readonly Dictionary<string, bool[]> allowed = [];
    private readonly Dictionary<(bool[] Allowed, string Visits), (bool[] MayHave, int[] Menus)> profiles = [];
    private readonly Dictionary<int[], int> positions = new(SequenceComparer.Instance);

    /// <summary>Each distinct set of groups of one storage that has been asked for.</summary>
    public List<int[]> All { get; } = [];

    /// <summary>For each group, whether the agency's programs and exclusions allow it, whatever its dates.</summary>
    public bool[] Allowed(PlanAgency agency)
    {
        string key = $"{string.Join(',', agency.EditedLots)}\0{agency.Programs.Count}\0{string.Join('\0', agency.Programs.Concat(agency.Excludes))}";
        return allowed.TryGetValue(key, out bool[]? known) ? known : allowed[key] = AllowedGroups(agency);
    }

    /// <summary>The groups that it may have on some visits, or with none given on any day, and its menu for each storage.</summary>
    public (bool[] MayHave, int[] Menus) On(PlanAgency agency, IReadOnlyList<DateOnly>? visits)
    {
        (bool[] Allowed, string) key = (Allowed(agency), visits is null ? "any" : string.Join(',', visits.Select(day => day.DayNumber)));
        if (!profiles.TryGetValue(key, out (bool[] MayHave, int[] Menus) profile))
        {
            bool[] mayHave = visits is null ? key.Allowed
                : [.. groups.Select(group => key.Allowed[group.Index] && !VisitWindow.Of(group.Sample, visits).IsEmpty)];
            profiles[key] = profile = (mayHave, [.. Enumerable.Range(0, Recipient.Storages).Select(storage => Menu(mayHave, storage))]);
        }

        return profile;
    }

    private bool[] AllowedGroups(PlanAgency agency)
    {
        bool?[] ofFamily = new bool?[groups.Count];
        return [.. groups.Select(group => ofFamily[group.Family] ??= agency.MayHave(group.Sample))];
    }

    private int Menu(bool[] mayHave, int storage)
    {
        int[] menu = [.. groups.Where(group => group.Storage == storage && mayHave[group.Index]).Select(group => group.Index)];
        if (positions.TryAdd(menu, All.Count))
        {
            All.Add(menu);
        }

        return positions[menu];
    }
}
