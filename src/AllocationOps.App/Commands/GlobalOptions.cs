using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace AllocationOps.App.Commands;

/// <summary>The options that every command takes, before or after its name.</summary>
internal sealed class GlobalOptions
{
    public GlobalOptions(RootCommand root)
    {
        root.Options.Add(Data);
        root.Options.Add(Json);
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExample();
    }

    public Option<string?> Data { get; } = new("--data")
    {
        Description = "The folder with the database, settings, inbox and outbox. Default: ALLOCOPS_DATA, or ./allocops-data.",
        HelpName = "DIR",
        Recursive = true,
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON value and nothing else.", Recursive = true };

    private sealed class HelpWithExample : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {(parseResult.CommandResult.Command as Verb)?.Example ?? "allocops demo"}");
            return exitCode;
        }
    }
}
