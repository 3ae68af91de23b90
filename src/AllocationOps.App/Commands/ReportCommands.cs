using System.CommandLine;

namespace AllocationOps.App.Commands;

internal static class ReportCommands
{
    public static IEnumerable<Command> All() => [];
}
