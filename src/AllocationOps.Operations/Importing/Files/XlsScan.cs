using System.Buffers.Binary;

namespace AllocationOps.Operations.Importing.Files;

/// <summary>
/// Finds an xls file's error cells, such as #REF!, which the library passes off as blank. It follows each sheet's records
/// for as long as they lie in one piece in the file, as they usually do.
/// </summary>
internal static class XlsScan
{
    private const int Begin = 0x0809;
    private const int End = 0x000A;
    private const int BooleanOrError = 0x0205;
    private const int Formula = 0x0006;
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

    public static FaultyCells Of(ReadOnlySpan<byte> bytes)
    {
        List<Dictionary<(int, int), string>> sheets = [];
        while (bytes.IndexOf(WorksheetStart) is >= 0 and int start)
        {
            bytes = bytes[(start + WorksheetStart.Length)..];
            bytes = bytes[Math.Min(RestOfStart, bytes.Length)..];
            sheets.Add([]);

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
                    sheets[^1][(Word(body, 0), Word(body, 2))] = text;
                }

                if ((depth += type == Begin ? 1 : type == End ? -1 : 0) == 0)
                {
                    break;
                }
            }
        }

        return (_, index) => sheets.ElementAtOrDefault(index);
    }

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
}
