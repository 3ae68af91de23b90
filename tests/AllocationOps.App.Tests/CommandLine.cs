using System.Text.Json;
using AllocationOps.App.Commands;
using AllocationOps.App.Terminals;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    /// <summary>The JSON of a command that must have succeeded.</summary>
    public JsonElement Json => JsonDocument.Parse(Succeeded().Out).RootElement;

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }
}

internal static class CommandLine
{
    /// <summary>Runs allocops in this process, on the test bank's folder, settings and clock.</summary>
    public static async Task<Outcome> Allocops(this TestBank test, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var variables = new Dictionary<string, string>(test.Variables) { ["ALLOCOPS_DATA"] = test.Folder.Root };
        int exitCode = await Cli.RunAsync(args, new Terminal(output, error, variables, test.Time), CancellationToken.None);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }
}
