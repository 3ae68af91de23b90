using System.Buffers.Binary;
using System.Text;

namespace AllocationOps.Documents.Pdf;

/// <summary>
/// An installed TrueType font and the characters that it claims. Only its character map is read,
/// because PDFsharp keeps every font that it opens in memory for good.
/// </summary>
internal sealed class FontFile(string path, IReadOnlyList<(uint First, uint Last)> ranges)
{
    private const int EntrySize = 16;

    public string Path => path;

    public static IEnumerable<string> SystemFolders()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return OperatingSystem.IsWindows() ? [Environment.GetFolderPath(Environment.SpecialFolder.Fonts)]
            : OperatingSystem.IsMacOS() ? ["/System/Library/Fonts", "/Library/Fonts", $"{home}/Library/Fonts"]
            : ["/usr/share/fonts", "/usr/local/share/fonts", $"{home}/.local/share/fonts", $"{home}/.fonts"];
    }

    /// <summary>Those that may be embedded, the nearest in looks to Noto Sans first.</summary>
    public static IReadOnlyList<FontFile> In(IEnumerable<string> folders) =>
    [
        .. folders.Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.tt?", new EnumerationOptions
            {
                RecurseSubdirectories = true,
                MaxRecursionDepth = 6,
                MatchCasing = MatchCasing.CaseInsensitive,
            }))
            .OrderBy(path => Mentions(path, "Bold", "Italic", "Oblique", "Light", "Thin", "Mono", "Condensed"))
            .ThenBy(path => !Mentions(path, "NotoSans"))
            .ThenBy(path => !Mentions(path, "Sans"))
            .ThenBy(path => path, StringComparer.Ordinal)
            .Select(Open)
            .OfType<FontFile>(),
    ];

    /// <summary>PDFsharp cannot open a collection, so the first font's directory is moved to the front, where a lone font has it.</summary>
    public static byte[] Read(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        int start = DirectoryStart(bytes);
        bytes.AsSpan(start, 12 + (EntrySize * U16(bytes, start + 4))).CopyTo(bytes);
        return bytes;
    }

    public bool Covers(int codePoint) => ranges.Any(range => range.First <= codePoint && codePoint <= range.Last);

    private static bool Mentions(string path, params string[] words) =>
        words.Any(word => System.IO.Path.GetFileName(path).Contains(word, StringComparison.OrdinalIgnoreCase));

    private static FontFile? Open(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            int start = DirectoryStart(Slice(file, 0, 16));
            Dictionary<string, (uint Offset, uint Length)> tables = Slice(file, start + 12, EntrySize * U16(Slice(file, start, 6), 4))
                .Chunk(EntrySize).ToDictionary(entry => Encoding.ASCII.GetString(entry, 0, 4), entry => (U32(entry, 8), U32(entry, 12)));

            // Without "glyf" the whole font would go into each PDF. The flags forbid embedding, subsetting or outlines.
            bool embeddable = tables.ContainsKey("glyf") && (U16(Slice(file, tables["OS/2"].Offset, 10), 8) & 0x0302) == 0;
            return embeddable ? new FontFile(path, [.. Ranges(Slice(file, tables["cmap"].Offset, tables["cmap"].Length))]) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static IEnumerable<(uint First, uint Last)> Ranges(byte[] map) => Enumerable.Range(0, U16(map, 2))
        .Select(index => (int)U32(map, 8 + (8 * index)))
        .Distinct()
        .SelectMany(at => U16(map, at) switch
        {
            4 => Enumerable.Range(0, U16(map, at + 6) / 2)
                .Select(i => ((uint)U16(map, at + 16 + U16(map, at + 6) + (2 * i)), (uint)U16(map, at + 14 + (2 * i)))),
            12 => Enumerable.Range(0, (int)U32(map, at + 12)).Select(i => (U32(map, at + 16 + (12 * i)), U32(map, at + 20 + (12 * i)))),
            _ => [],
        });

    private static int DirectoryStart(byte[] head) => head.AsSpan().StartsWith("ttcf"u8) ? (int)U32(head, 12) : 0;

    private static byte[] Slice(FileStream file, long offset, long length)
    {
        byte[] bytes = new byte[Math.Min(length, file.Length)];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static int U16(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at));

    private static uint U32(byte[] bytes, int at) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at));
}
