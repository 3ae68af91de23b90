using System.Text.RegularExpressions;

namespace AllocationOps.App.Tests;

internal static class UnitSlips
{
    /// <summary>Where a metric food bank's text names pounds, or a unit twice, with the words around it.</summary>
    public static IEnumerable<string> In(string text) =>
        Regex.Matches(text, @"(?i).{0,40}(\blbs?\b|\bpounds?\b|\bkg\s+(kg|kilograms)\b).{0,40}").Select(slip => slip.Value);
}
