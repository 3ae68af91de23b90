using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

/// <summary>One thing that is wrong. The row and field are null where it concerns the whole file or row.</summary>
internal sealed record Fault(int? Row, string? Field, Message Message);

/// <summary>A file or a form was refused. Problems holds each fault as a sentence with its place; Faults holds them as data.</summary>
internal class ImportException(IReadOnlyList<Message> problems, IReadOnlyList<Fault> faults) : InputException(problems)
{
    public IReadOnlyList<Fault> Faults { get; } = faults;
}

/// <summary>The user must say which column holds each of the Missing fields. Each of the Headers can be given to --map as it is.</summary>
internal sealed class MissingColumnsException(IReadOnlyList<Message> problems, ImportKind kind, IReadOnlyList<string> headers, IReadOnlyList<string> missing)
    : ImportException(problems, [.. problems.Select(problem => new Fault(null, null, problem))])
{
    public ImportKind Kind { get; } = kind;

    public IReadOnlyList<string> Headers { get; } = headers;

    public IReadOnlyList<string> Missing { get; } = missing;
}

/// <summary>The user must say which of the Sheets to read.</summary>
internal sealed class WhichSheetException(Message problem, IReadOnlyList<string> sheets) : ImportException([problem], [new Fault(null, null, problem)])
{
    public IReadOnlyList<string> Sheets { get; } = sheets;
}

/// <summary>Gathers all that is wrong, doubtful or skipped in one file, so that it is reported together.</summary>
internal sealed class Findings(string source)
{
    private const int MostFaults = 1000;
    private const int MostWarningsOfAKind = 10;

    private readonly List<Finding> faults = [];
    private readonly List<Finding> warnings = [];
    private readonly Dictionary<string, int> warningCounts = [];
    private readonly List<SkippedRow> skipped = [];

    /// <summary>The file's name, and its sheet once that is known.</summary>
    public string Source { get; set; } = source;

    public int FaultCount { get; private set; }

    public IReadOnlyList<SkippedRow> Skipped => [.. skipped.OrderBy(row => row.Row)];

    public IReadOnlyList<Finding> Warnings =>
    [
        .. warnings,
        .. warningCounts.Where(kind => kind.Value > MostWarningsOfAKind)
            .Select(kind => At(null, null, $"{kind.Key} in {Words.Count(kind.Value - MostWarningsOfAKind, "more row")}.")),
    ];

    public void Refuse(int? row, Column? column, Message message)
    {
        if (++FaultCount <= MostFaults)
        {
            faults.Add(At(row, column, message));
        }
    }

    public void Warn(Message message, Column? column = null) => warnings.Add(At(null, column, message));

    /// <summary>Only the first few of a kind are spelt out. The kind completes "... in 12 more rows".</summary>
    public void Warn(string kind, int row, Column? column, Message message)
    {
        if ((warningCounts[kind] = warningCounts.GetValueOrDefault(kind) + 1) <= MostWarningsOfAKind)
        {
            warnings.Add(At(row, column, message));
        }
    }

    public void Skip(int row, Message reason) => skipped.Add(new SkippedRow(row, reason));

    /// <summary>For a fault after which reading cannot go on.</summary>
    public ImportException Refusal(Message message, int? row = null) => new([Sentence(row, null, message)], [new Fault(row, null, message)]);

    public void ThrowIfRefused()
    {
        if (FaultCount > 0)
        {
            List<Finding> ordered = [.. faults.OrderBy(fault => fault.Place?.Row)];
            List<Message> problems = [.. ordered.Select(fault => fault.Sentence)];
            if (FaultCount > MostFaults)
            {
                problems.Add($"{Source}: and {FaultCount - MostFaults:N0} more.");
            }

            throw new ImportException(
                problems, [.. ordered.Select(fault => new Fault(fault.Place?.Row, fault.Place?.Column?.Field.Name, fault.Message))]);
        }
    }

    public Message Sentence(int? row, Column? column, Message message) => At(row, column, message).Sentence;

    private Finding At(int? row, Column? column, Message message) => new(new Place(Source, row, column), message);
}
