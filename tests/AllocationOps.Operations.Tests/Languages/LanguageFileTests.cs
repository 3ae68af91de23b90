using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Tests.Languages;

public sealed class LanguageFileTests
{
    private static readonly IReadOnlyDictionary<string, string> English = Language.English.Texts;

    public static TheoryData<string> Codes => [.. Language.All.Select(language => language.Code)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_language_has_the_keys_and_placeholders_of_English(string code)
    {
        var texts = Language.Of(code).Texts;
        Assert.Empty(English.Keys.Except(texts.Keys));
        Assert.Empty(texts.Keys.Except(English.Keys));
        Assert.All(English.Keys, key => Assert.Equal(Signature(key, Names(English[key])), Signature(key, Names(texts[key]))));
    }

    [Fact]
    public void The_code_uses_every_key_and_gives_each_its_placeholders()
    {
        var files = Directory.EnumerateFiles(SourceFolder(), "*.cs*", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"[\\/](obj|bin)[\\/]"));
        var uses = files.Select(File.ReadAllText).SelectMany(Uses).ToHashSet();
        var defined = English.Select(text => Signature(text.Key, Names(text.Value))).ToHashSet();
        Assert.Empty(uses.Except(defined));
        Assert.Empty(defined.Except(uses));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void Every_branch_of_every_text_can_be_filled_in_and_is_metric_when_asked(string code)
    {
        var text = new Localizer(Language.Of(code), new Formatter(WeightUnit.Kg));
        object[] choices = [true, false, Basis.Visit, .. Enum.GetValues<Cadence>().Cast<object>(), .. Enum.GetValues<Storage>().Cast<object>()];
        foreach ((string key, string pattern) in text.Language.Texts)
        {
            foreach ((int turn, object choice) in choices.Index())
            {
                // A number or a choice must be written as one in every language, and nothing else may be.
                object Value(string name) => Kinds(English[key], name) switch { "number" => turn * 0.5, "select" => choice, _ => "x" };
                Assert.All(Names(pattern), name => Assert.Equal($"{key} {Kinds(English[key], name)}", $"{key} {Kinds(pattern, name)}"));
                string said = text[key, [.. Names(pattern).Select(name => (name, Value(name)))]];
                Assert.NotEmpty(said);
                Assert.DoesNotMatch(@"(?i)[{}\uE000]|\b(lb|pounds?|libras?|feet|pies)\b", said);
            }

            // "#" would write a number without the language's marks.
            Assert.DoesNotContain('#', pattern);
            var branches = Holes(pattern).Where(hole => hole.Kind == "select").SelectMany(hole => hole.Branches);
            Assert.Empty(branches.Except(["other", "kg", "lb", "yes", "no", .. choices.Select(choice => $"{choice}".ToLowerInvariant())]));
        }
    }

    [Theory]
    [InlineData("en", "2026-W52", "the week of December 21, 2026")]
    [InlineData("es", "2026-W52", "la semana del 21 de diciembre de 2026")]
    [InlineData("es", "2026-12-23", "el miércoles 23 de diciembre de 2026")]
    [InlineData("es", "2027-01", "enero de 2027")]
    [InlineData("tlh", "2026-12-23", "Wednesday, December 23, 2026")]
    public void Dates_are_the_languages_own(string code, string period, string words) =>
        Assert.Equal(words, new Localizer(Language.Of(code), Formatter.InPounds).InWords(Period.Parse(period)));

    [Theory]
    [InlineData(1, "1 osoba")]
    [InlineData(22, "22 osoby")]
    [InlineData(1205, "1 205 osób")]
    [InlineData(2.5, "2,5 osoby")]
    public void A_file_alone_gives_a_new_language_its_plurals_and_marks(double people, string words)
    {
        var polish = new Language("pl", new Dictionary<string, string>(English)
        {
            ["number.decimalMark"] = ",",
            ["number.groupMark"] = " ",
            ["amount.people"] = "{people, number} {people, plural, one {osoba} few {osoby} many {osób} other {osoby}}",
        });
        Assert.Equal(words, new Localizer(polish, Formatter.InPounds)["amount.people", ("people", people)]);
    }

    [Fact]
    public void A_users_text_stays_as_it_is()
    {
        const string Name = "Mary''s '{name}' # {unit} \uE000";
        Assert.Equal($"Hello {Name},", Localizer.English(Formatter.InPounds)["mail.hello", ("name", Name)]);
    }

    private static string SourceFolder([CallerFilePath] string here = "") => Path.GetFullPath(Path.Combine(here, "../../../../src"));

    private static string Signature(string key, IEnumerable<string> names) => $"{key}({string.Join(", ", names.Distinct().Order())})";

    private static IEnumerable<string> Names(string pattern) => Holes(pattern).Select(hole => hole.Name).Where(name => name != "unit").Distinct();

    private static string Kinds(string pattern, string name) => string.Join('+', Holes(pattern)
        .Where(hole => hole.Name == name).Select(hole => hole.Kind == "plural" ? "number" : hole.Kind).Distinct());

    /// <summary>Braces nest as placeholder, branch, placeholder and so on.</summary>
    private static List<(string Name, string Kind, List<string> Branches)> Holes(string pattern)
    {
        List<(string Name, string Kind, List<string> Branches)> holes = [];
        Stack<List<string>> open = [];
        foreach (Match brace in Regex.Matches(pattern, @"(?<branch>\w*) *\{(?=(?<name>\w*)(, *(?<kind>\w+))?)|\}"))
        {
            if (brace.Value == "}")
            {
                open.Pop();
                continue;
            }

            List<string> branches = [];
            if (open.Count % 2 == 0)
            {
                holes.Add((brace.Groups["name"].Value, brace.Groups["kind"].Value, branches));
            }
            else
            {
                open.Peek().Add(brace.Groups["branch"].Value);
            }

            open.Push(branches);
        }

        return holes;
    }

    /// <summary>Each text["key", ("name", value)], and the same through Refusal and Markup.</summary>
    private static IEnumerable<string> Uses(string source)
    {
        const string Balanced = @"(?:[^()]|(?<open>\()|(?<-open>\)))*?(?(open)(?!))";
        const string Call = $@"(?:\b(?:[Tt]exts?|this)\[|\.(?:Refusal|Markup)\()\s*""(?<key>[a-z]+\.\w+)""(?:,\s*\(""(?<name>\w+)"",{Balanced}\))*";
        return Regex.Matches(source, $"(?={Call})")
            .Select(use => Signature(use.Groups["key"].Value, use.Groups["name"].Captures.Select(name => name.Value)));
    }
}
