using System.Reflection;
using System.Text.Json;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Languages;

/// <summary>One JSON file of this folder, named by its code: every text that an agency reads, by key.</summary>
internal sealed class Language(string code, IReadOnlyDictionary<string, string> texts)
{
    private const string ResourcePrefix = "Languages/";

    private static readonly JsonSerializerOptions NoDuplicates = new() { AllowDuplicateProperties = false };

    public static IReadOnlyList<Language> All { get; } = LoadAll();

    public static Language English { get; } = All.Single(language => language.Code == "en");

    public string Code => code;

    public IReadOnlyDictionary<string, string> Texts => texts;

    public LanguageCulture Culture => field ??= new LanguageCulture(code, texts);

    /// <summary>In English, for staff.</summary>
    public string Name => Names[0];

    private string[] Names => Lists.Split(texts["language.names"]);

    /// <summary>English for a code that has no file.</summary>
    public static Language Of(string? code) => Find(code ?? "") ?? English;

    /// <summary>By code or by name, in any case. A region with no file of its own, as in es-MX, gets its language's.</summary>
    public static Language? Find(string text)
    {
        string tag = text.Replace('_', '-');
        return Named(tag) ?? Named(tag.Split('-', '(')[0]);
    }

    private static Language? Named(string name) =>
        All.FirstOrDefault(language => language.Names.Append(language.Code).Contains(name, NameComparer.Instance));

    private static Language[] LoadAll()
    {
        Assembly assembly = typeof(Language).Assembly;
        Language Load(string resource)
        {
            using Stream file = assembly.GetManifestResourceStream(resource)!;
            return new Language(resource[ResourcePrefix.Length..], JsonSerializer.Deserialize<Dictionary<string, string>>(file, NoDuplicates)!);
        }

        IEnumerable<string> resources = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));
        return [.. resources.Order(StringComparer.Ordinal).Select(Load)];
    }
}
