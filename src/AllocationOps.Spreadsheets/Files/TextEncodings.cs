using System.Buffers;
using System.Text;
using System.Text.Unicode;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Spreadsheets.Files;

internal static class TextEncodings
{
    private static readonly SearchValues<byte> CellEnds = SearchValues.Create(",;\t\r\n\""u8);

    public static ArraySegment<byte> ToUtf8(byte[] bytes, string? named, Findings findings)
    {
        if (bytes is [0xEF, 0xBB, 0xBF, ..])
        {
            return Utf8.IsValid(bytes) ? new ArraySegment<byte>(bytes, 3, bytes.Length - 3) : FromWindows(bytes.AsSpan(3), findings);
        }

        Encoding? encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when named is not null => Named(named),
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (encoding is not null)
        {
            return Decode(bytes, encoding);
        }

        ReadOnlySpan<byte> start = bytes.AsSpan(0, Math.Min(bytes.Length, 4096));
        int controls = 0;
        foreach (byte letter in start)
        {
            controls += letter is > 0 and < 9 or > 13 and < 26 ? 1 : 0;
        }

        return controls > 2 + (start.Length / 100) ? throw new UnreadableException($"it is not a spreadsheet. Save the table as CSV or xlsx.")
            : Utf8.IsValid(bytes) ? bytes
            : FromWindows(bytes, findings);
    }

    private static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UnreadableException($"\"{name}\" is not an encoding. Use a name such as windows-1250, macintosh or shift_jis.");
        }
    }

    private static ArraySegment<byte> Decode(byte[] bytes, Encoding encoding)
    {
        try
        {
            var strict = Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            int mark = bytes.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
            return Encoding.Convert(strict, Encoding.UTF8, bytes, mark, bytes.Length - mark);
        }
        catch (DecoderFallbackException)
        {
            throw new UnreadableException($"it is not valid {encoding.WebName} text, or it is cut short. {new ImportRemedy.NameEncoding()}");
        }
    }

    /// <summary>Reads what is not UTF-8 as Windows-1252, byte by byte, because a file edited on two systems holds both.</summary>
    private static ArraySegment<byte> FromWindows(ReadOnlySpan<byte> bytes, Findings findings)
    {
        byte[][] letters = [.. Enumerable.Range(0, 256).Select(code => Encoding.Convert(Encoding.GetEncoding(1252), Encoding.UTF8, [(byte)code]))];
        using var text = new MemoryStream(bytes.Length + 1024);
        (int firstAt, int strays) = (-1, 0);
        for (int at = 0; at < bytes.Length;)
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out _, out int length) == OperationStatus.Done)
            {
                text.Write(bytes.Slice(at, length));
                strays = length == 1 ? 0 : strays + length;
                at += length;
                continue;
            }

            // Western words have an accent here and there; a run of them is another script in its own code page.
            if (++strays >= 4)
            {
                throw new UnreadableException($"its text encoding is neither UTF-8, UTF-16 nor Windows-1252 (line {bytes[..at].Count((byte)'\n') + 1}). " +
                    $"{new ImportRemedy.NameEncoding()}");
            }

            firstAt = firstAt < 0 ? (int)text.Length : firstAt;
            text.Write(letters[bytes[at++]]);
        }

        var utf8 = new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length);
        int from = utf8.AsSpan(0, firstAt).LastIndexOfAny(CellEnds) + 1;
        int to = utf8.AsSpan(firstAt).IndexOfAny(CellEnds) is >= 0 and int end ? firstAt + end : utf8.Count;
        string example = Encoding.UTF8.GetString(utf8.AsSpan(from, Math.Min(to - from, 200)));
        findings.Warn($"Its encoding is not UTF-8, so it was read as Windows-1252. {new ImportRemedy.CheckEncoding(example)}");
        return utf8;
    }
}
