using System.Text;
using AllocationOps.Operations.Reports;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class FileNameTests
{
    [Theory]
    [InlineData("007")]
    [InlineData("St. Mary's Pantry")]
    [InlineData("Єдність")]
    [InlineData("Console")]
    public void An_ordinary_id_is_its_own_file_name(string id) => Assert.Equal(id, FileNames.Safe(id));

    [Fact]
    public void Awkward_ids_get_names_that_every_system_accepts_and_tells_apart()
    {
        string[] ids =
        [
            "a/b", "a\\b", "a:b", "a_b", "A_B", "../up", "..", ".hidden", "-rf", "CON", "nul.txt", "com1", "dot.", "space ", "tab\there", "gpj\u202E",
            "Summary", "é", "e\u0301", "\uD800", new('食', 300), new('食', 301), FileNames.Safe("a/b"),
        ];

        Dictionary<string, string> names = FileNames.Unique(ids, "summary");

        Assert.Equal(ids.Length + 1, names.Values.Append("summary").Select(name => name.Normalize().ToUpperInvariant()).Distinct().Count());
        Assert.All(names.Values, name =>
        {
            Assert.DoesNotMatch(@"(?i)[<>:""/\\|?*\p{C}]|^[-. ]|[. ]$|^(con|nul|com1)(\.|$)", name);
            Assert.InRange(Encoding.UTF8.GetByteCount(name), 1, 240);
        });
        Assert.Equal(names, FileNames.Unique(ids.Reverse(), "summary"));
    }
}
