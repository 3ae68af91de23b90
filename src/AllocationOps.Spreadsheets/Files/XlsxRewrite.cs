using System.IO.Compression;
using System.Xml;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>
/// Copies a valid xlsx into the one spelling that the workbook library reads. The library does not know Strict Open XML,
/// takes "true" for false, and fails on a column with no width.
/// </summary>
internal static class XlsxRewrite
{
    private const string Strict = "http://purl.oclc.org/ooxml/";

    /// <summary>Whether the library would misread the element that the reader is on.</summary>
    public static bool IsNeededFor(XmlReader xml) => xml.LocalName switch
    {
        "workbook" => xml.NamespaceURI.StartsWith(Strict, StringComparison.Ordinal),
        "workbookPr" => xml.GetAttribute("date1904") == "true",
        "row" => xml.GetAttribute("hidden") == "true",
        "col" => xml.GetAttribute("width") is null,
        _ => false,
    };

    public static byte[] Of(IEnumerable<ZipArchiveEntry> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in parts)
            {
                using XmlReader reader = XlsxScan.Open(part);
                using Stream copy = zip.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                using var writer = XmlWriter.Create(copy);
                Copy(reader, writer);
            }
        }

        return bytes.ToArray();
    }

    private static void Copy(XmlReader reader, XmlWriter writer)
    {
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    CopyStartTag(reader, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace when reader.Depth > 0:
                    writer.WriteString(reader.Value);
                    break;
            }
        }
    }

    private static void CopyStartTag(XmlReader reader, XmlWriter writer)
    {
        bool isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, Transitional(reader.NamespaceURI));
        if (reader.LocalName == "col" && reader.GetAttribute("width") is null)
        {
            writer.WriteAttributeString("width", "10");
        }

        while (reader.MoveToNextAttribute())
        {
            string value = reader is { LocalName: "date1904" or "hidden", Value: "true" } ? "1" : Transitional(reader.Value);
            writer.WriteAttributeString(reader.Prefix, reader.LocalName, Transitional(reader.NamespaceURI), value);
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }

    /// <summary>The usual name of a strict namespace or kind of link: ".../spreadsheetml/main" becomes ".../spreadsheetml/2006/main".</summary>
    private static string Transitional(string name) =>
        name.StartsWith(Strict, StringComparison.Ordinal) && name[Strict.Length..].Split('/', 2) is [string family, string rest]
            ? $"http://schemas.openxmlformats.org/{family}/2006/{rest}"
            : name;
}
