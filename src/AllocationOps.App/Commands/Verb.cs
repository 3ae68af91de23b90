using System.CommandLine;
using System.CommandLine.Invocation;

namespace AllocationOps.App.Commands;

/// <summary>A command whose help ends with an example.</summary>
internal sealed class Verb(string name, string summary, string example) : Command(name, summary)
{
    public string Example { get; } = $"allocops {example}";

    public Verb Does(Action<Invocation> work) => Does(call =>
    {
        work(call);
        return Task.FromResult(Cli.Done);
    });

    /// <summary>The work returns the exit code.</summary>
    public Verb Does(Func<Invocation, Task<int>> work)
    {
        Action = new Work(work);
        return this;
    }

    internal sealed class Work(Func<Invocation, Task<int>> work) : AsynchronousCommandLineAction
    {
        public Task<int> RunAsync(Invocation call) => work(call);

        public override Task<int> InvokeAsync(ParseResult parseResult, CancellationToken cancellationToken = default) =>
            throw new InvalidOperationException("Commands are started by Cli.RunAsync.");
    }
}
