using System.Globalization;
using System.Text;

namespace AllocationOps.Documents.Pdf;

/// <summary>The scripts that cannot be printed properly by placing one letter after another, which is all that PDFsharp does.</summary>
internal static class Scripts
{
    /// <summary>Hebrew, Arabic, Syriac, Thaana, N'Ko, Adlam and their neighbours.</summary>
    public static bool IsRightToLeft(int codePoint) =>
        codePoint is (>= 0x0590 and <= 0x08FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC)
            or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF);

    /// <summary>The scripts of South and South-East Asia, Tibet and Mongolia, whose letters join, stack or change places.</summary>
    public static bool NeedsShaping(int codePoint) =>
        codePoint is (>= 0x0900 and <= 0x109F) or (>= 0x1100 and <= 0x11FF) or (>= 0x1700 and <= 0x18AF) or (>= 0x1900 and <= 0x1AAF)
            or (>= 0x1B00 and <= 0x1C4F) or (>= 0xA800 and <= 0xAAFF) or (>= 0xABC0 and <= 0xABFF) or (>= 0x11000 and <= 0x11FFF);

    /// <summary>Turns each right-to-left stretch of a line around, so that at least its letters are in reading order.</summary>
    public static string InVisualOrder(string line)
    {
        if (!line.EnumerateRunes().Any(rune => IsRightToLeft(rune.Value)))
        {
            return line;
        }

        List<string> letters = [];
        for (int at = 0; at < line.Length; at += letters[^1].Length)
        {
            letters.Add(StringInfo.GetNextTextElement(line, at));
        }

        for (int start = letters.FindIndex(Turns); start >= 0; start = letters.FindIndex(start, Turns))
        {
            int stop = letters.FindIndex(start, letter => !Turns(letter) && letter != " ");
            int end = letters.FindLastIndex((stop < 0 ? letters.Count : stop) - 1, Turns) + 1;
            letters.Reverse(start, end - start);
            start = end;
        }

        return string.Concat(letters);
    }

    private static bool Turns(string letter) => Rune.GetRuneAt(letter, 0) is var rune && IsRightToLeft(rune.Value) && !Rune.IsDigit(rune);
}
