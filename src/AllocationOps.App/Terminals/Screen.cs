using Spectre.Console;

namespace AllocationOps.App.Terminals;

/// <summary>Output for people. Everything given to it is plain text, never markup or terminal codes.</summary>
internal sealed class Screen(Terminal terminal)
{
    private const int WidthWhenPiped = 240;

    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    public void Line(string text = "") => terminal.Out.WriteLine(Printable(text));

    /// <summary>Labels and values, in two aligned columns.</summary>
    public void Facts(params IReadOnlyList<(string Label, string Value)> facts)
    {
        int width = facts.Max(fact => fact.Label.Length);
        foreach ((string label, string value) in facts)
        {
            Line($"{label.PadRight(width)}  {value}");
        }
    }

    /// <summary>A header that starts with "&gt;" marks a column of figures, aligned right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach (string header in headers)
        {
            var column = new TableColumn(new Text(header.TrimStart('>'), new Style(decoration: Decoration.Bold)));
            table.AddColumn(header.StartsWith('>') ? column.RightAligned() : column);
        }

        foreach (IReadOnlyList<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Out),
            Ansi = terminal.Interactive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!terminal.Interactive || console.Profile.Width < 40)
        {
            console.Profile.Width = WidthWhenPiped;
        }

        console.Write(table);
    }
}
