using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace AllocationOps.Model;

internal enum PolicyKind
{
    NoWaste,
    Efficient,
    Equitable,
    Theta,
    Position,
    MaxWaste,
    MinEquity,
}

/// <summary>Which point of the trade-off between food shipped and equity to take.</summary>
internal sealed record Policy
{
    public const string Choices = "no-waste, efficient, equitable, theta=0.5, position=0.3, max-waste=5% or min-equity=0.95";

    public static readonly Policy NoWaste = new(PolicyKind.NoWaste, 0);
    public static readonly Policy Efficient = new(PolicyKind.Efficient, 0);
    public static readonly Policy Equitable = new(PolicyKind.Equitable, 0);

    private Policy(PolicyKind kind, double value) => (Kind, Value) = (kind, value);

    public PolicyKind Kind { get; }

    /// <summary>θ, or a ratio from 0 to 1. Zero for the three landmarks.</summary>
    public double Value { get; }

    public static Policy Parse(string text) =>
        TryParse(text, out Policy? policy, out string? problem) ? policy : throw new FormatException(problem);

    public static bool TryParse(string text, [NotNullWhen(true)] out Policy? policy, [NotNullWhen(false)] out string? problem)
    {
        string[] parts = text.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries);
        (policy, problem) = parts switch
        {
            ["no-waste"] => (NoWaste, null),
            ["efficient"] => (Efficient, null),
            ["equitable"] => (Equitable, null),
            ["theta" or "θ", string value] => ParseTheta(value),
            ["position", string value] => ParseRatio(PolicyKind.Position, value, "position=0.3"),
            ["max-waste", string value] => ParseRatio(PolicyKind.MaxWaste, value, "max-waste=5%"),
            ["min-equity", string value] => ParseRatio(PolicyKind.MinEquity, value, "min-equity=0.95"),
            [string value] when Number(value) is not null => ParseTheta(value),
            _ => ((Policy?)null, (string?)$"Use {Choices}."),
        };
        problem = problem is null ? null : $"\"{text}\" is not a policy. {problem}";
        return policy is not null;
    }

    public override string ToString() => Kind switch
    {
        PolicyKind.NoWaste => "no-waste",
        PolicyKind.Efficient => "efficient",
        PolicyKind.Equitable => "equitable",
        PolicyKind.Theta => FormattableString.Invariant($"theta={Value}"),
        PolicyKind.Position => FormattableString.Invariant($"position={Value}"),
        PolicyKind.MaxWaste => FormattableString.Invariant($"max-waste={(decimal)Value * 100:0.###############}%"),
        _ => FormattableString.Invariant($"min-equity={Value}"),
    };

    private static (Policy?, string?) ParseTheta(string text) => Number(text) is double theta and >= 0
        ? (new Policy(PolicyKind.Theta, Math.Abs(theta)), null)
        : (null, "Theta is a number of 0 or more, as in theta=0.5.");

    private static (Policy?, string?) ParseRatio(PolicyKind kind, string text, string example) =>
        (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text)) is double ratio and >= 0 and <= 1
            ? (new Policy(kind, Math.Abs(ratio)), null)
            : (null, $"Give a value from 0 to 1, or from 0% to 100%, as in {example}.");

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
}
