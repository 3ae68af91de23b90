using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class MergeTests : StaffSite
{
    [Fact]
    public async Task The_console_compares_two_records_and_merges_them()
    {
        Assert.Contains("/agencies/merge?id=Hill", await Manager.ReadAsync("/agencies/agency?id=Hill"));
        Assert.Contains("River Pantry (River)", await Manager.WordsAsync("/agencies/merge?id=Hill"));
        Assert.Contains("Name Hill Pantry River Pantry", await Manager.WordsAsync("/agencies/merge?id=Hill&into=River"));

        Assert.Contains("which took over its capacity", await ChangeAsync("/agencies/merge?id=Hill&into=River"));

        Assert.Contains("ID: River. Merged into it: Hill", await Manager.WordsAsync("/agencies/agency?id=Hill"));
        Assert.DoesNotContain("Hill Pantry", await Manager.WordsAsync("/agencies"));
        Assert.Contains("one agency already", await Manager.RefusedAsync("/agencies/merge?id=Hill&into=River"));
        Assert.Equal([200, 1800], Test.Shares(Test.Allocate()));
    }

    [Fact]
    public async Task The_command_and_the_API_merge_too()
    {
        Assert.Equal(2, (await Test.Allocops("agencies", "merge", "Hil", "River")).ExitCode);
        JsonElement merged = (await Test.Allocops("agencies", "merge", "hill pantry", "River", "--json")).Json;
        Assert.Equal(("Hill", "River"), (merged.GetProperty("from").GetString(), merged.GetProperty("into").GetString()));

        using HttpClient program = Site.WithToken(Test, Role.Manager);
        using HttpResponseMessage partial = await program.PostAsJsonAsync("/api/v1/agencies/merge", new { from = "River" });
        using HttpResponseMessage whole = await program.PostAsJsonAsync("/api/v1/agencies/merge", new { from = "River", into = "Town" });

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.OK), (partial.StatusCode, whole.StatusCode));
        Assert.Equal("Town", (await program.GetFromJsonAsync<JsonElement>("/api/v1/agencies/Hill")).GetProperty("id").GetString());
    }
}
