using System.CommandLine;
using System.Text.Json;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using Microsoft.Extensions.Logging.Abstractions;

namespace AllocationOps.App.Commands;

/// <summary>One use of a command: its arguments, its food bank and its output.</summary>
internal sealed class Invocation(ParseResult parsed, GlobalOptions global, Terminal terminal, CancellationToken cancellation)
{
    private static readonly JsonSerializerOptions JsonOutput = new(Json.Options)
    {
        Converters = { new SpokenMessageConverter(FrontEnds.Json) },
    };

    private Installation? bank;

    /// <summary>In pounds until the settings have been read.</summary>
    public Voice Voice => FrontEnds.CommandLine(bank?.Format ?? Formatter.InPounds);

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public bool WantsJson => parsed.GetValue(global.Json);

    /// <summary>Who the audit log names.</summary>
    public static string Actor => $"{Environment.UserName} (command line)";

    public string? GivenDataFolder =>
        new[] { parsed.GetValue(global.Data), terminal.Variables.GetValueOrDefault(SettingsLoader.DataVariable) }.FirstOrDefault(path => !string.IsNullOrWhiteSpace(path));

    /// <summary>Whether --data was given, and not only the variable.</summary>
    public bool NamesDataFolder => !string.IsNullOrWhiteSpace(parsed.GetValue(global.Data));

    public DataFolder Folder => new(GivenDataFolder ?? "allocops-data");

    /// <summary>Reads and checks the settings on first use. The database is not touched until an operation needs it.</summary>
    public Installation Bank => bank ??= new Installation(Folder, terminal.Variables, terminal.Time, NullLoggerFactory.Instance);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public T Required<T>(Option<T> option) => parsed.GetRequiredValue(option);

    public T Required<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public Period? GetPeriod(Option<string?> option) => Get(option) is string text ? Period.Parse(text) : null;

    public Policy? GetPolicy(Option<string?> option) => Get(option) is not string text ? null
        : Policy.TryParse(text, out Policy? policy, out string? problem) ? policy
        : throw new InputException($"{option.Name}: {problem}");

    public void Warn(IEnumerable<Message> warnings) => Warn(Voice.Say(warnings));

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            terminal.Error.WriteLine($"warning: {Screen.Printable(warning)}");
        }
    }

    /// <summary>A remark that is not the result, so it goes to standard error.</summary>
    public void Note(string text) => terminal.Error.WriteLine(Screen.Printable(text));

    /// <summary>Prints the command's result once: as JSON if that was asked for, otherwise for people.</summary>
    public void Print<T>(T result, Action<Screen> forPeople)
    {
        if (WantsJson)
        {
            terminal.Out.WriteLine(JsonSerializer.Serialize(result, JsonOutput));
        }
        else
        {
            forPeople(new Screen(terminal));
        }
    }
}
