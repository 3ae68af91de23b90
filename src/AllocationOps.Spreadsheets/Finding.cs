using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

/// <summary>A fault or a warning, and where it is. One about the stock as a whole has no place.</summary>
internal sealed record Finding(Place? Place, Message Message)
{
    /// <summary>With its place in front.</summary>
    public Message Sentence => Place is null ? Message : $"{Place.InWords}: {Message}";
}

/// <summary>The row and column are null where it concerns the whole file or row.</summary>
internal sealed record Place(string Source, int? Row = null, Column? Column = null)
{
    public Message InWords
    {
        get
        {
            string row = Row is null ? Source : $"{Source}, row {Row}";
            return Column switch
            {
                null => Message.Plain(row),
                { Constant: null } => $"{row}, column \"{Column.Name}\"",
                _ => $"{row}, column \"{new ImportRemedy.Option("set", Column.Field.Name)}\"",
            };
        }
    }
}
