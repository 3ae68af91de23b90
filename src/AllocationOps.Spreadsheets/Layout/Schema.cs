using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>The fields of one kind of file, in the order of its export, and the parts that they play in its layout.</summary>
internal sealed record Schema(ImportKind Kind, Field[] Fields)
{
    public static IReadOnlyList<Schema> All { get; } = [AgencyFields.Schema, DonationFields.Schema, ReceiptFields.Schema, CountFields.Schema];

    /// <summary>The file needs one field of each group.</summary>
    public required Field[][] Required { get; init; }

    /// <summary>Those that say what a row is about. A row with figures and none of these may be a total.</summary>
    public required Field[] Naming { get; init; }

    /// <summary>The amounts that a total adds up, the main one first.</summary>
    public required Field[] Summed { get; init; }

    /// <summary>Those that people leave blank to mean "as above".</summary>
    public required Field[] FillsDown { get; init; }

    /// <summary>An export fills all of these in every row and nobody does in a total, so such a row is data whatever it looks like.</summary>
    public required Field[] AlwaysExported { get; init; }

    /// <summary>The column that names the unit of each row's weights. It is read but never exported.</summary>
    public static Field Unit => SharedFields.Unit;

    public static Schema Of(ImportKind kind) => All.First(schema => schema.Kind == kind);

    public IEnumerable<Field> Readable => Fields.Append(Unit);

    public Field? Named(string name) => Readable.FirstOrDefault(field => Heading.KeyOf(field.Name) == Heading.KeyOf(name));

    private static class SharedFields
    {
        public static readonly Field Unit =
            new("unit", FieldType.Text, "The unit of the row's weights, such as kg.", "weightunit weightunits wtunit unitofweight weightuom unit units uom unitofmeasure");
    }
}
