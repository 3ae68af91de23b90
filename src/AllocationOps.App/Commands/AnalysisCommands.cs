using System.CommandLine;

namespace AllocationOps.App.Commands;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() => [];
}
