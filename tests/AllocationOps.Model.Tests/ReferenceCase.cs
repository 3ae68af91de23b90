using System.Text.Json;

namespace AllocationOps.Model.Tests;

/// <summary>An instance solved in exact rational arithmetic and printed to 13 digits. The capacities of "nc34" are made up.</summary>
internal sealed record ReferenceCase(
    string Name,
    double Supply,
    double[] Capacities,
    double[] Demands,
    string Regime,
    double ThetaLower,
    double ThetaUpper,
    double[] Breakpoints,
    Dictionary<string, ReferenceResult> Policies)
{
    public static readonly IReadOnlyList<ReferenceCase> All = JsonSerializer.Deserialize<ReferenceCase[]>(
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "reference-cases.json")), JsonSerializerOptions.Web)!;

    public Problem Problem => new(Demands, Capacities, Supply);

    public static ReferenceCase Named(string name) => All.Single(reference => reference.Name == name);
}

internal sealed record ReferenceResult(double[] Pounds, Metrics Metrics);
