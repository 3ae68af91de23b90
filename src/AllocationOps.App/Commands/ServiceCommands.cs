using System.CommandLine;

namespace AllocationOps.App.Commands;

internal static class ServiceCommands
{
    public static IEnumerable<Command> All() => [];
}
