using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>
/// A pass over an xlsx before the library reads it. It enforces the limits, and finds struck-through rows and the cells that
/// the library would pass off as blank: errors such as #REF!, and formulas that were never calculated.
/// </summary>
internal sealed class XlsxScan
{
    public const string Uncalculated = "#NOT CALCULATED";

    private static readonly XmlReaderSettings Safe = new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true };

    private readonly char[] buffer = new char[4096];
    private readonly HashSet<int> struckStyles = [];
    private readonly HashSet<int> struckTexts = [];
    private long cells;
    private bool needsRewrite;

    public static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), Safe);

    /// <summary>The workbook in a form that the library reads, and what was found in its sheets.</summary>
    public static (byte[] Bytes, SheetScans Scans) Of(byte[] bytes) => Workbook.Guarded<(byte[], SheetScans)>(() =>
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));

        // An entry is never unpacked past the length that it declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
        {
            throw FileLimits.TooLargeUnpacked();
        }

        ZipArchiveEntry? Part(string name) =>
            zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').EndsWith(name, StringComparison.OrdinalIgnoreCase));
        if (Part("xl/workbook.xml") is not { } workbook || Part("xl/_rels/workbook.xml.rels") is not { } links)
        {
            throw new UnreadableException($"it is a zip archive or another kind of document, not an xlsx workbook. Save the table as CSV or xlsx.");
        }

        var scan = new XlsxScan();
        HashSet<ZipArchiveEntry> parts = [workbook, links];
        scan.Read(workbook);
        if (Part("xl/styles.xml") is { } styles && parts.Add(styles))
        {
            scan.ReadStyles(styles);
        }

        if (Part("xl/sharedStrings.xml") is { } texts && parts.Add(texts))
        {
            scan.Read(texts);
        }

        ILookup<string?, string?> targets = Elements(links, "Relationship").ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        Dictionary<string, SheetScan> sheets = [];
        foreach (XElement sheet in Elements(workbook, "sheet"))
        {
            if (targets[Attribute(sheet, "id")].FirstOrDefault() is string target && Part(target.TrimStart('/', '.')) is { } part)
            {
                sheets[Attribute(sheet, "name") ?? ""] = scan.Read(part);
                parts.Add(part);
            }
        }

        return (scan.needsRewrite ? XlsxRewrite.Of(parts) : bytes, (name, _) => sheets.GetValueOrDefault(name));
    });

    private static IEnumerable<XElement> Elements(ZipArchiveEntry part, string name)
    {
        using XmlReader xml = part.Length <= FileLimits.UnpackedBytes / 30 ? Open(part) : throw FileLimits.TooLargeUnpacked();
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static bool IsStrike(XmlReader xml) => xml.LocalName == "strike" && xml.GetAttribute("val") is not ("0" or "false");

    private static bool IsIn(HashSet<int> indexes, ReadOnlySpan<char> index) => int.TryParse(index, out int number) && indexes.Contains(number);

    private void ReadStyles(ZipArchiveEntry part)
    {
        using XmlReader xml = Open(part);
        HashSet<int> struckFonts = [];
        (string section, int index) = ("", -1);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            (section, index) = xml.Depth switch { 1 => (xml.LocalName, -1), 2 => (section, index + 1), _ => (section, index) };
            if (section == "fonts" && IsStrike(xml))
            {
                struckFonts.Add(index);
            }
            else if (section == "cellXfs" && IsIn(struckFonts, xml.GetAttribute("fontId")))
            {
                struckStyles.Add(index);
            }
        }
    }

    private SheetScan Read(ZipArchiveEntry part)
    {
        var found = new SheetScan();
        using XmlReader xml = Open(part);
        (int row, int column, string? type, string element) = (-1, -1, null, "");
        (bool formula, bool stored, bool struck) = (false, false, false);
        while (xml.Read())
        {
            needsRewrite |= xml.NodeType == XmlNodeType.Element && XlsxRewrite.IsNeededFor(xml);
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : row + 1, -1);
                    FileLimits.Check(row, 0, 0);
                    break;
                case (XmlNodeType.Element, "c" or "si"):
                    column = xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Take(4)
                        .Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1 ?? column + 1;
                    (type, formula, stored) = (xml.GetAttribute("t"), false, false);
                    struck = struckStyles.Count > 0 && IsIn(struckStyles, xml.GetAttribute("s"));
                    FileLimits.Check(0, row < 0 ? 0 : column, ++cells);
                    break;
                case (XmlNodeType.Element, _):
                    element = xml.LocalName;
                    formula |= element == "f";
                    struck |= IsStrike(xml);
                    stored |= element == "v" && type == "str";
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace, _):
                    int length = ReadText(xml);
                    stored |= element is "v" or "t";
                    if (type == "e" && element == "v" && xml.NodeType == XmlNodeType.Text)
                    {
                        found.Faults[(row, column)] = new string(buffer, 0, Math.Min(length, 20));
                    }

                    struck |= type == "s" && element == "v" && IsIn(struckTexts, buffer.AsSpan(0, Math.Min(length, 20)));

                    break;
                case (XmlNodeType.EndElement, "c") when formula && !stored:
                    found.Faults[(row, column)] = Uncalculated;
                    break;
                case (XmlNodeType.EndElement, "c") when struck && stored:
                    found.StruckRows.Add(row);
                    break;
                case (XmlNodeType.EndElement, "si") when struck:
                    // Shared texts have no address, so the column has counted them.
                    struckTexts.Add(column);
                    break;
            }
        }

        return found;
    }

    /// <summary>Reads in pieces, so that a huge text is refused before it is in memory. Excel itself allows 32,767 characters.</summary>
    private int ReadText(XmlReader xml)
    {
        int length = 0;
        while (xml.ReadValueChunk(buffer, 0, buffer.Length) is > 0 and int count)
        {
            length += length <= short.MaxValue ? count : throw FileLimits.TooLong();
        }

        return length;
    }
}
