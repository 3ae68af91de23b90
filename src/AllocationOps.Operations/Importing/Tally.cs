using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Counting;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>What storing a table's rows did.</summary>
internal sealed class Tally(string source, Formatter format)
{
    private const int MostListed = 300;

    public Findings Findings { get; } = new(source);

    public List<RowChange> Changes { get; } = [];

    /// <summary>Warnings about the stock as a whole, which need no place in the file.</summary>
    public List<Message> Warnings { get; } = [];

    public List<Shortage.Loss> Losses { get; } = [];

    public int Added { get; private set; }

    public int Updated { get; private set; }

    public int Unchanged { get; set; }

    public int Held { get; set; }

    public IReadOnlyList<MissingLot> Missing { get; set; } = [];

    public OldLots? OldLots { get; set; }

    public CountResult? Count { get; set; }

    public void Add(int row, Func<Message> what)
    {
        if (++Added <= MostListed)
        {
            Changes.Add(new RowChange(row, IsNew: true, $"add {what()}"));
        }
    }

    /// <summary>Counts the row as unchanged if there are no differences.</summary>
    public void Update(int row, string what, IReadOnlyList<Message> differences)
    {
        if (differences.Count == 0)
        {
            Unchanged++;
        }
        else if (++Updated <= MostListed)
        {
            Changes.Add(new RowChange(row, IsNew: false, $"update {what}: {Message.Join("; ", differences)}"));
        }
    }

    /// <summary>"capacity 900 to 1,200", for each of two exported rows' columns that differs.</summary>
    public List<Message> Differences(Schema schema, object?[] before, object?[] after) =>
    [
        .. schema.Fields.Index().Where(field => !Equals(before[field.Index], after[field.Index]))
            .Select(Message (field) => $"{field.Item.NameIn(format.Unit)} {Said(before[field.Index])} to {Said(after[field.Index])}"),
    ];

    public static string Shown(object? value) => value switch
    {
        null or "" => "blank",
        DateOnly date => date.ToString("O"),
        bool yes => yes ? "yes" : "no",
        string text => $"\"{text}\"",
        _ => $"{value}",
    };

    private Message Said(object? value) => value is Pounds weight ? format.Bare(weight) : Message.Plain(Shown(value));
}
