using System.CommandLine;

namespace AllocationOps.App.Commands;

internal static class RunCommands
{
    public static IEnumerable<Command> All() => [];
}
