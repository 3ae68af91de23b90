using System.Text;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>Turns a file into pages of cells. Its format is told by its content, never by its name.</summary>
internal static class TableFile
{
    static TableFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>In a text file, the separator is the one under which <paramref name="knownHeaders"/> finds most.</summary>
    public static List<Page> Read(Stream content, string? encoding, Func<Row, int> knownHeaders, Findings findings)
    {
        try
        {
            byte[] bytes = Load(content);
            return bytes switch
            {
                [(byte)'P', (byte)'K', 3, 4, ..] => Workbook.ReadXlsx(bytes),
                [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x00 or 0x02 or 0x04 or 0x08, 0x04 or 0x06 or 0x08 or 0x10, 0x00, ..] =>
                    Workbook.ReadXls(bytes),
                [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => throw new UnreadableException($"it is a PDF. Export the table as CSV or xlsx."),
                _ => [TextTable.Read(TextEncodings.ToUtf8(bytes, encoding, findings), knownHeaders)],
            };
        }
        catch (UnreadableException error)
        {
            throw findings.Refusal(error.Problem, error.Row);
        }
    }

    private static byte[] Load(Stream content)
    {
        long expected = content.CanSeek ? content.Length - content.Position : 0;
        using var copy = new MemoryStream(expected <= FileLimits.Bytes ? (int)expected : throw FileLimits.TooLarge());
        byte[] buffer = new byte[81_920];
        while (content.Read(buffer) is > 0 and int count)
        {
            copy.Write(buffer, 0, copy.Length + count <= FileLimits.Bytes ? count : throw FileLimits.TooLarge());
        }

        return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
    }
}
