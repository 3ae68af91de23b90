using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Commands;

/// <summary>The command tree, and the one place where failures become messages and exit codes.</summary>
internal static class Cli
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand("Shares donated food among a food bank's agencies.");
        var global = new GlobalOptions(root);
        foreach (Command command in Commands())
        {
            root.Subcommands.Add(command);
        }

        // "@name" is a value here, never a file of more arguments.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return Report(terminal, BadInput, [.. parsed.Errors.Select(error => error.Message), $"See \"{NameOf(parsed.CommandResult)} --help\"."]);
        }

        var call = new Invocation(parsed, global, terminal, cancellation);
        try
        {
            // A command's own action needs the terminal; help and version are the library's.
            return parsed.Action is Verb.Work work
                ? await work.RunAsync(call)
                : await parsed.InvokeAsync(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error }, cancellation);
        }
        catch (InputException error)
        {
            return Report(terminal, BadInput, call.Voice.Say(error.Problems));
        }
        catch (Exception error) when (error is OperationException or PlanningException or IOException or UnauthorizedAccessException)
        {
            return Report(terminal, Failed, call.Voice.Say(ForeseenException.ProblemsOf(error)));
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine($"error: This is a fault in allocops {ProgramInfo.Version}. Please report it with these details:\n{error}");
            return Failed;
        }
    }

    private static IEnumerable<Command> Commands() =>
    [
        .. RunCommands.All(),
        AdjustCommand.Create(),
        .. FileCommands.All(),
        .. AgencyCommands.All(),
        WishesCommand.Build(),
        .. ReportCommands.All(),
        VisitsCommand.Build(),
        .. HandoutCommands.All(),
        TraceCommand.Create(),
        StandingsCommand.Build(),
        .. RecallCommands.All(),
        .. AnalysisCommands.All(),
        .. ServiceCommands.All(),
        .. DatabaseCommands.All(),
        .. AccessCommands.All(),
    ];

    private static string NameOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{NameOf(parent)} {command.Command.Name}" : "allocops";

    private static int Report(Terminal terminal, int exitCode, IEnumerable<string> problems)
    {
        foreach (string problem in problems)
        {
            terminal.Error.WriteLine($"error: {Screen.Printable(problem)}");
        }

        return exitCode;
    }
}
