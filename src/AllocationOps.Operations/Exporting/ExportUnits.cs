using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.Exporting;

internal static class ExportUnits
{
    private static readonly Field[] Weights =
        [.. Schema.All.SelectMany(schema => schema.Fields).Where(field => field.Type == FieldType.Weight)];

    /// <summary>One of the <see cref="Exports"/> as a file for people: in their unit, under headers that name it. JSON stays in pounds.</summary>
    public static Sheet In(this Sheet sheet, Formatter format)
    {
        if (format.Unit == WeightUnit.Lb)
        {
            return sheet;
        }

        string Header(string name) => Array.Find(Weights, field => field.Name == name)?.HeaderIn(format.Unit) ?? name;
        object? Converted(object? cell) => cell is Pounds pounds ? Exactly(pounds, format) : cell;
        return new Sheet(sheet.Name, [.. sheet.Headers.Select(Header)], sheet.Rows.Select(row => Array.ConvertAll(row, Converted)));
    }

    /// <summary>The shortest figure that imports as the same pounds. It never has three decimals, since 1.234 can be read in two ways.</summary>
    private static decimal Exactly(Pounds pounds, Formatter format)
    {
        decimal exact = pounds.Hundredths / 100m / format.PoundsPerUnit;
        for (int decimals = 0; decimals <= 2; decimals++)
        {
            if (format.FromUnits(Math.Round(exact, decimals)) == pounds)
            {
                return Math.Round(exact, decimals);
            }
        }

        return Math.Round(exact, 4);
    }
}
