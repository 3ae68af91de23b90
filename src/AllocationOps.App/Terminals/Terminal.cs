using System.Collections;

namespace AllocationOps.App.Terminals;

/// <summary>What a command sees of its process. Tests supply their own.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, IReadOnlyDictionary<string, string> Variables, TimeProvider Time)
{
    public TextReader In { get; init; } = TextReader.Null;

    /// <summary>Standard output as bytes, for a workbook.</summary>
    public Func<Stream> OpenOutput { get; init; } = () => Stream.Null;

    /// <summary>Whether a person is watching, so that colour, progress bars and prompts make sense.</summary>
    public bool Interactive { get; init; }

    public static Terminal OfProcess() => new(
        Console.Out,
        Console.Error,
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(pair => (string)pair.Key, pair => pair.Value as string ?? ""),
        TimeProvider.System)
    {
        In = Console.In,
        OpenOutput = Console.OpenStandardOutput,
        Interactive = !Console.IsOutputRedirected && !Console.IsErrorRedirected,
    };
}
