using System.ComponentModel;
using System.Text.Json;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Importing;

namespace AllocationOps.App.Api;

internal sealed record SolveRequest(
    [property: Description("Rows with id or name, demand or people, and capacity.")] JsonElement Agencies,
    [property: Description("The pounds of food to share.")] double? Supply,
    [property: Description("By default the setting.")] string? Policy = null,
    [property: Description("The days over which people are turned into pounds.")] double Days = 30,
    Engine Engine = Engine.Exact);

internal static class SolveEndpoint
{
    /// <summary>The linear programme is a slow check on the exact engine, and a viewer may ask for it.</summary>
    private const int MostAgenciesForLp = 1000;

    public static void MapSolve(this RouteGroupBuilder api) => api.MapPost("/solve", Solve).RequireAuthorization(Policies.AnyUser)
        .WithTags("Runs").WithName("solve").WithSummary("Share a supply among the agencies given, unrounded. It stores nothing, so a viewer's token may ask.");

    public static Policy PolicyOf(string text) => Policy.TryParse(text, out Policy? policy, out string? problem) ? policy : throw new InputException($"policy: {problem}");

    private static SolveResult Solve(Installation bank, SolveRequest question)
    {
        if (question.Agencies.ValueKind != JsonValueKind.Array || question.Supply is not (double supply and >= 0) || supply > Pounds.Largest.Value || question.Days is not (>= 0.01 and <= 3660))
        {
            throw new InputException($"Give an array of agencies and a supply from 0 to {Pounds.Largest} lb. If you give days, give 0.01 to 3660.");
        }

        if (question.Engine == Engine.Lp && question.Agencies.GetArrayLength() > MostAgenciesForLp)
        {
            throw new InputException($"Here the lp engine takes at most {MostAgenciesForLp:N0} agencies. Use the exact engine, or \"allocops solve\".");
        }

        var agencies = AgencyFile.Of(JsonRows.Source, JsonRows.Read(question.Agencies), bank.Settings, (decimal)question.Days);
        return SolveResult.Of(Network.OfFile("the request", agencies, supply, PolicyOf(question.Policy ?? bank.Settings.Policy)), question.Engine);
    }
}
