using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class AgencyLanguageTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("es", "es")]
    [InlineData("SPANISH", "es")]
    [InlineData("Español", "es")]
    [InlineData("es_MX", "es")]
    [InlineData("Spanish (Mexico)", "es")]
    [InlineData("English", "en")]
    [InlineData("", "en")]
    public void A_language_is_read_by_code_or_name_and_exported(string typed, string code)
    {
        Assert.Empty(Import($"id,demand,Preferred Language\nA,100,{typed}").Warnings);
        var export = Exports.Agencies(test.Bank);
        Assert.Equal(code, export.Keyed().Single()["language"]);
    }

    [Theory]
    [InlineData("Klingon")]
    [InlineData("#REF!")]
    [InlineData("1.2E+15")]
    public void An_unknown_language_gives_English_and_a_warning(string typed)
    {
        Import("id,demand,language\nA,100,es");
        Assert.Contains("English", $"{Assert.Single(Import($"id,demand,language\nA,100,{typed}").Warnings.Said())}");
        Assert.Equal("en", Stored());
    }

    [Fact]
    public void Two_language_columns_refuse_nothing_and_a_file_without_one_changes_none()
    {
        Import("id,demand,language,language\nA,100,es,en");
        Import("id,demand\nA,120");
        Assert.Equal("es", Stored());
    }

    private string Stored() => test.Bank.Store.Read(db => db.Agencies.Single().Language);

    private ImportResult Import(string csv) => test.Import(csv);
}
