using AllocationOps.Model.Text;
using AllocationOps.Operations.Languages;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Exporting;

/// <summary>Empty workbooks to fill in, with a second sheet that explains each column.</summary>
internal static class Templates
{
    private const int RowsPrepared = 5000;

    private static readonly Dictionary<Field, string> Choices = new()
    {
        [AgencyFields.Per] = "day,week,month,year,visit",
        [AgencyFields.Active] = "yes,no",
        [AgencyFields.Language] = string.Join(',', Language.All.Select(language => language.Code)),
        [DonationFields.Storage] = "dry,refrigerated,frozen",
        [DonationFields.Status] = "available,hold,recalled",
        [ReceiptFields.Declined] = "yes,no",
    };

    public static void Write(Stream output, ImportKind kind, Formatter format)
    {
        Field[] fields = Schema.Of(kind).Fields;
        SheetWriter.Xlsx(
            output,
            workbook => Prepare(workbook, fields, format),
            new Sheet(kind.ToString(), [.. fields.Select(field => field.HeaderIn(format.Unit))], []),
            Instructions(fields, format));
    }

    public static Sheet Instructions(Field[] fields, Formatter format) => new(
        "How to fill it in", ["Column", "What to put there"], fields.Select(field => new object?[] { field.HeaderIn(format.Unit), field.MeaningIn(format) }));

    private static void Prepare(XLWorkbook workbook, Field[] fields, Formatter format)
    {
        IXLWorksheet sheet = workbook.Worksheet(1);
        foreach ((int index, Field field) in fields.Index())
        {
            // Text columns are marked as text, so that Excel keeps the zeros of 007 and does not make a date of 2026-12.
            IXLColumn column = sheet.Column(index + 1);
            column.Style.NumberFormat.Format = field.IsAmount ? "General" : field.Type == FieldType.Date && field != ReceiptFields.Period ? "yyyy-mm-dd" : "@";
            column.Width = field.Name is "name" or "email" or "donor" or "product" or "days" or "address" or "notes" ? 30 : 14;

            IXLDataValidation help = sheet.Range(2, index + 1, RowsPrepared, index + 1).CreateDataValidation();
            (help.InputTitle, help.InputMessage) = (field.HeaderIn(format.Unit), field.MeaningIn(format));
            if (Choices.TryGetValue(field, out string? choices))
            {
                help.List($"\"{choices}\"");
            }
        }

        workbook.Worksheet(2).Column(2).Width = 110;
    }
}
