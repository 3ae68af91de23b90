using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace AllocationOps.Operations.Importing.Files;

/// <summary>
/// A pass over an xlsx before the library reads it. It enforces the limits, and finds the cells that the library would
/// pass off as blank: errors such as #REF!, and formulas that were never calculated.
/// </summary>
internal sealed class XlsxScan
{
    public const string Uncalculated = "#NOT CALCULATED";

    private static readonly XmlReaderSettings Safe = new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true };

    private readonly char[] buffer = new char[4096];
    private long cells;

    public static FaultyCells Of(byte[] bytes) => Workbook.Guarded<FaultyCells>(() =>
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
            throw new UnreadableException("it is a zip archive or another kind of document, not an xlsx workbook. Save the table as CSV or xlsx.");
        }

        var scan = new XlsxScan();
        if (Part("xl/sharedStrings.xml") is { } texts)
        {
            scan.Faults(texts);
        }

        ILookup<string?, string?> targets = Elements(links, "Relationship").ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        Dictionary<string, Dictionary<(int, int), string>> sheets = [];
        foreach (XElement sheet in Elements(workbook, "sheet"))
        {
            if (targets[Attribute(sheet, "id")].FirstOrDefault() is string target && Part(target.TrimStart('/', '.')) is { } part)
            {
                sheets[Attribute(sheet, "name") ?? ""] = scan.Faults(part);
            }
        }

        return (name, _) => sheets.GetValueOrDefault(name);
    });

    private static IEnumerable<XElement> Elements(ZipArchiveEntry part, string name)
    {
        using var xml = XmlReader.Create(part.Length <= FileLimits.UnpackedBytes / 30 ? part.Open() : throw FileLimits.TooLargeUnpacked(), Safe);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private Dictionary<(int, int), string> Faults(ZipArchiveEntry part)
    {
        Dictionary<(int, int), string> faults = [];
        using var xml = XmlReader.Create(part.Open(), Safe);
        (int row, int column, string? type, string element) = (-1, -1, null, "");
        (bool formula, bool stored) = (false, false);
        while (xml.Read())
        {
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
                    FileLimits.Check(0, row < 0 ? 0 : column, ++cells);
                    break;
                case (XmlNodeType.Element, _):
                    element = xml.LocalName;
                    formula |= element == "f";
                    stored |= element == "v" && type == "str";
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace, _):
                    int length = ReadText(xml);
                    stored |= element is "v" or "t";
                    if (type == "e" && element == "v" && xml.NodeType == XmlNodeType.Text)
                    {
                        faults[(row, column)] = new string(buffer, 0, Math.Min(length, 20));
                    }

                    break;
                case (XmlNodeType.EndElement, "c") when formula && !stored:
                    faults[(row, column)] = Uncalculated;
                    break;
            }
        }

        return faults;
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
