using System.CommandLine;

namespace AllocationOps.App.Commands;

internal static class FileCommands
{
    public static IEnumerable<Command> All() => [];
}
