using System.Buffers.Binary;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>
/// Finds an xls file's struck-through rows, and its error cells, such as #REF!, which the library passes off as blank.
/// It follows each sheet's records for as long as they lie in one piece in the file, as they usually do.
/// </summary>
internal static class XlsScan
{
    private const int Begin = 0x0809;
    private const int End = 0x000A;
    private const int BooleanOrError = 0x0205;
    private const int Formula = 0x0006;
    private const int Font = 0x0031;
    private const int Style = 0x00E0;
    private const int Text = 0x0204;
    private const int SharedText = 0x00FD;
    private const int Number = 0x0203;
    private const int ShortNumber = 0x027E;
    private const int ShortNumbers = 0x00BD;
    private const int StrikeFlag = 0x08;
    private const int RestOfStart = 12;

    private static readonly Dictionary<byte, string> Errors = new()
    {
        [0x00] = "#NULL!",
        [0x07] = "#DIV/0!",
        [0x0F] = "#VALUE!",
        [0x17] = "#REF!",
        [0x1D] = "#NAME?",
        [0x24] = "#NUM!",
        [0x2A] = "#N/A",
    };

    private static ReadOnlySpan<byte> WorksheetStart => [0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x10, 0x00];

    private static ReadOnlySpan<byte> WorkbookStart => [0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00];

    public static SheetScans Of(ReadOnlySpan<byte> bytes)
    {
        HashSet<int> struckStyles = StruckStyles(bytes);
        List<SheetScan> sheets = [];
        while (bytes.IndexOf(WorksheetStart) is >= 0 and int start)
        {
            bytes = bytes[(start + WorksheetStart.Length)..];
            bytes = bytes[Math.Min(RestOfStart, bytes.Length)..];
            sheets.Add(new SheetScan());

            // A chart inside a sheet has a beginning and an end of its own.
            for (int depth = 1; bytes.Length >= 4 && Word(bytes, 2) <= Math.Min(8224, bytes.Length - 4);)
            {
                int type = Word(bytes, 0);
                ReadOnlySpan<byte> body = bytes.Slice(4, Word(bytes, 2));
                bytes = bytes[(4 + body.Length)..];
                byte? code = (type, depth) switch
                {
                    (BooleanOrError, 1) when body is [_, _, _, _, _, _, byte error, 1] => error,
                    (Formula, 1) when body is [_, _, _, _, _, _, 2, _, byte error, _, _, _, 0xFF, 0xFF, ..] => error,
                    _ => null,
                };
                if (code is byte known && Errors.TryGetValue(known, out string? text))
                {
                    sheets[^1].Faults[(Word(body, 0), Word(body, 2))] = text;
                }

                if (depth == 1 && IsStruck(type, body, struckStyles))
                {
                    sheets[^1].StruckRows.Add(Word(body, 0));
                }

                if ((depth += type == Begin ? 1 : type == End ? -1 : 0) == 0)
                {
                    break;
                }
            }
        }

        return (_, index) => sheets.ElementAtOrDefault(index);
    }

    private static HashSet<int> StruckStyles(ReadOnlySpan<byte> bytes)
    {
        (HashSet<int> fonts, HashSet<int> styles) = ([], []);
        (int font, int style) = (0, 0);
        bytes = bytes.IndexOf(WorkbookStart) is >= 0 and int start ? bytes[start..] : [];
        while (bytes.Length >= 4 && Word(bytes, 0) != End && Word(bytes, 2) <= bytes.Length - 4)
        {
            int type = Word(bytes, 0);
            ReadOnlySpan<byte> body = bytes.Slice(4, Word(bytes, 2));
            bytes = bytes[(4 + body.Length)..];
            if (type == Font && body.Length >= 4 && (Word(body, 2) & StrikeFlag) != 0)
            {
                // The format has no font number 4.
                fonts.Add(font < 4 ? font : font + 1);
            }
            else if (type == Style && body.Length >= 2 && fonts.Contains(Word(body, 0)))
            {
                styles.Add(style);
            }

            font += type == Font ? 1 : 0;
            style += type == Style ? 1 : 0;
        }

        return styles;
    }

    /// <summary>A cell's record gives its row, column and style. A run of short numbers has a further style every six bytes.</summary>
    private static bool IsStruck(int type, ReadOnlySpan<byte> body, HashSet<int> struckStyles)
    {
        int cells = type == ShortNumbers ? body.Length : type is Text or SharedText or Number or ShortNumber or Formula ? 1 : 0;
        for (int at = 4; cells > 0 && at + 6 <= body.Length; at += 6, cells--)
        {
            if (struckStyles.Contains(Word(body, at)))
            {
                return true;
            }
        }

        return false;
    }

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
}
