using System.IO.Compression;
using System.Net;
using PdfSharp.Pdf;

namespace AllocationOps.Documents.Pdf;

/// <summary>
/// Saves a document around two faults of PDFsharp 6.2.4: its compressed streams lack their closing checksum, and it puts
/// the title and author into XML unescaped. Both are put right at the first write, when all objects exist and none is written.
/// </summary>
internal sealed class PdfFile : MemoryStream
{
    private Action? finish;

    private PdfFile(Action finish) => this.finish = finish;

    public static byte[] Save(PdfDocument document, string title, string author)
    {
        (document.Options.NoCompression, document.Options.CompressContentStreams) = (true, false);
        (document.Info.Title, document.Info.Author) = (WebUtility.HtmlEncode(title), WebUtility.HtmlEncode(author));
        using var file = new PdfFile(() =>
        {
            (document.Info.Title, document.Info.Author) = (title, author);
            foreach (PdfDictionary holder in document.Internals.GetAllObjects().OfType<PdfDictionary>().Where(holder => holder.Stream is not null))
            {
                Compress(holder);
            }
        });
        document.Save(file);
        return file.ToArray();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        finish?.Invoke();
        finish = null;
        base.Write(buffer, offset, count);
    }

    private static void Compress(PdfDictionary holder)
    {
        if (holder.Elements.GetName("/Type") == "/Metadata")
        {
            return;
        }

        // Pictures are compressed whatever the options say.
        holder.Stream.TryUncompress();
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            packer.Write(holder.Stream.Value);
        }

        holder.Stream.Value = packed.ToArray();
        holder.Elements.SetName("/Filter", "/FlateDecode");
    }
}
