using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class AdjustTests : StaffSite
{
    [Fact]
    public async Task The_command_and_the_API_edit_an_order_and_lift_the_edit()
    {
        Test.Allocate();
        string[] adjust = ["adjust", "--agency", "Hill", "--lot", "RICE", "--pounds"];

        Assert.Equal(2, (await Test.Allocops([.. adjust, "10"])).ExitCode);
        Assert.Equal(2, (await Test.Allocops([.. adjust, "9999", "--reason", "More"])).ExitCode);
        Assert.Equal(2, (await Test.Allocops([.. adjust, "10", "--reason", "Less", "--visit", "soon"])).ExitCode);
        JsonElement run = (await Test.Allocops([.. adjust, "10", "--reason", "Less", "--json"])).Json;
        Assert.Equal((2, 10), (run.GetProperty("revision").GetInt32(), run.GetProperty("edits")[0].GetProperty("pounds").GetDouble()));
        (await Test.Allocops("adjust", "2026-W52", "--agency", "Hill", "--lift")).Succeeded();

        const string edits = "/api/v1/runs/2026-W52/edits";
        using HttpClient program = Site.WithToken(Test, Role.Manager);
        using HttpResponseMessage partial = await program.PostAsJsonAsync(edits, new { agency = "Hill", lines = new[] { new { lot = "RICE" } } });
        using HttpResponseMessage whole = await program.PostAsJsonAsync(
            edits, new { agency = "Hill", reason = "More", lines = new[] { new { lot = "RICE", pounds = 30, from = "Town" } } });
        using HttpResponseMessage lifted = await program.DeleteAsync($"{edits}?agency=Hill&lot=RICE");

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.OK), (partial.StatusCode, whole.StatusCode));
        run = await lifted.Content.ReadFromJsonAsync<JsonElement>();
        Assert.Equal("Town", Assert.Single(run.GetProperty("edits").EnumerateArray()).GetProperty("agency").GetString());
        Assert.Equal(30, run.GetProperty("allocations")[0].GetProperty("pounds").GetDouble());
    }
}
