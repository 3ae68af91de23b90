using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using Microsoft.Extensions.Configuration;

namespace AllocationOps.Data.Configuration;

/// <summary>Reads the defaults, then the data folder's file, then ALLOCOPS_ variables, and refuses anything wrong.</summary>
internal static class SettingsLoader
{
    public const string DataVariable = "ALLOCOPS_DATA";

    private const string Prefix = "ALLOCOPS_";
    private const int SecondsToStoreARun = 120;

    public static (Settings Settings, IConfiguration Configuration) Load(DataFolder folder, IReadOnlyDictionary<string, string> variables)
    {
        string defaultsFile = Path.Combine(AppContext.BaseDirectory, "appsettings.json");
        (string Source, List<KeyValuePair<string, string?>> Values)[] layers =
        [
            (defaultsFile, ReadFile(defaultsFile)),
            (folder.SettingsFile, File.Exists(folder.SettingsFile) ? ReadFile(folder.SettingsFile) : []),
            ($"{Prefix} variables", FromVariables(variables)),
        ];

        Refuse(layers.SelectMany(layer => layer.Values
            .Select(pair => SettingKeys.Problem(pair.Key, pair.Value))
            .OfType<string>()
            .Select(problem => Message.Plain($"{layer.Source}: {problem}"))));

        var builder = new ConfigurationBuilder();
        foreach ((_, List<KeyValuePair<string, string?>> values) in layers)
        {
            builder.AddInMemoryCollection(values);
        }

        IConfiguration configuration = builder.Build();
        configuration["Database:WaitSeconds"] ??= DefaultWaitSeconds(configuration);
        Settings settings = configuration.Get<Settings>() ?? new Settings();

        string SourceOf(string key) => layers.Skip(1)
            .LastOrDefault(layer => layer.Values.Any(pair => key.Equals(pair.Key, StringComparison.OrdinalIgnoreCase)))
            .Source ?? folder.SettingsFile;

        Refuse(settings.Problems().Select(Message (problem) => $"{SourceOf(problem.Key)}: {problem.Sentence}"));
        return (settings, configuration);
    }

    /// <summary>The first layer holds the defaults.</summary>
    public static bool IsOverridden(IConfiguration loaded, string key) =>
        ((IConfigurationRoot)loaded).Providers.Skip(1).Any(layer => layer.TryGet(key, out _));

    /// <summary>A plan holds the writers' lock, so other changes must outwait the longest one, and the storing of it.</summary>
    private static string DefaultWaitSeconds(IConfiguration configuration)
    {
        double planning = configuration.GetValue<double>("Planning:TimeLimitSeconds");
        return $"{(int)Math.Clamp(planning + SecondsToStoreARun, 1, 86_400)}";
    }

    private static void Refuse(IEnumerable<Message> problems)
    {
        if (problems.Distinct().ToList() is [_, ..] found)
        {
            throw new InputException(found);
        }
    }

    private static List<KeyValuePair<string, string?>> FromVariables(IReadOnlyDictionary<string, string> variables) =>
    [
        .. variables
            .Where(pair => pair.Key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && !pair.Key.Equals(DataVariable, StringComparison.OrdinalIgnoreCase))
            .Select(pair => KeyValuePair.Create(pair.Key[Prefix.Length..].Replace("__", ":"), (string?)pair.Value))
            .DistinctBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase),
    ];

    private static List<KeyValuePair<string, string?>> ReadFile(string path)
    {
        List<KeyValuePair<string, string?>> values;
        try
        {
            using FileStream file = File.OpenRead(path);
            values = [.. new ConfigurationBuilder().AddJsonStream(file).Build().AsEnumerable().Where(pair => pair.Value is not null).OrderBy(pair => pair.Key)];
        }
        catch (System.Text.Json.JsonException error)
        {
            throw new InputException($"{path}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: this is not valid JSON. Check the quotes, commas and braces there.");
        }
        catch (FormatException error)
        {
            throw new InputException($"{path}: {error.Message} Correct the file.");
        }

        return JoinLists(values);
    }

    /// <summary>A JSON array given for a text setting, such as Mail:Staff, means the same as its items split by semicolons.</summary>
    private static List<KeyValuePair<string, string?>> JoinLists(List<KeyValuePair<string, string?>> values) =>
    [
        .. values
            .GroupBy(pair => SettingKeys.ListOwner(pair.Key) ?? pair.Key, pair => pair.Value ?? "", StringComparer.OrdinalIgnoreCase)
            .Select(group => KeyValuePair.Create(group.Key, (string?)Lists.Join(group))),
    ];
}
