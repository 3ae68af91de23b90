using System.ComponentModel;
using AllocationOps.Data;
using AllocationOps.Operations.Simulating;

namespace AllocationOps.App.Api;

internal static class SimulationEndpoint
{
    public static void MapSimulation(this RouteGroupBuilder api) => api.MapGet("/simulation", Simulate)
        .WithTags("Runs").WithName("simulate")
        .WithSummary("Replay the stored donations with and without catch-up and a steady supply. Stores nothing.");

    private static SimulationResult Simulate(
        Installation bank, [Description("A day, a period, a quarter or a year.")] string? from, string? to, CancellationToken cancellation) =>
        Simulation.Load(bank, from, to).Run(cancellation: cancellation);
}
