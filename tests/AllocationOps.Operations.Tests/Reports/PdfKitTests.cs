using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Operations.Reports;
using AllocationOps.Testing;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace AllocationOps.Operations.Tests.Reports;

public sealed class PdfKitTests
{
    [Theory]
    [InlineData("Keiki O Ka ‘Āina")]
    [InlineData("Hội Thánh")]
    [InlineData("Єдність")]
    public void Names_print_in_the_embedded_fonts_however_their_accents_were_typed(string name)
    {
        Paper paper = Print(report => report.Title(name.Normalize(NormalizationForm.FormD), name));

        using var pdf = PdfDocument.Open(paper.Bytes);
        Assert.Contains($"{name} {name}", paper.Text());
        Assert.All(pdf.GetPage(1).Letters, letter => Assert.Matches(@"^[A-Z]{6}\+Noto", letter.FontName));
        Assert.Empty(paper.Warnings);
    }

    [Fact]
    public void A_character_that_no_font_has_is_a_question_mark_and_a_warning()
    {
        Paper paper = Print(report => report.Paragraph("Hope\U000E1234 Pantry"));

        Assert.Contains("Hope? Pantry", paper.Text());
        Assert.Contains("\"Hope\U000E1234\"", Assert.Single(paper.Warnings));
    }

    [Theory]
    [InlineData("ერთობა")]
    [InlineData("食物银行")]
    [InlineData("🍎")]
    public void Other_scripts_use_an_installed_font_or_give_a_warning(string name)
    {
        Paper paper = Print(report => report.Title(name, "Pantry"));

        Assert.NotEqual(paper.Text().Contains(name, StringComparison.Ordinal), paper.Warnings.Count > 0);
    }

    [Theory]
    [InlineData("مسجد")]
    [InlineData("חסד")]
    [InlineData("मंदिर")]
    public void Scripts_that_join_or_run_right_to_left_always_give_a_warning(string name) =>
        Assert.Contains(name, Assert.Single(Print(report => report.Paragraph(name)).Warnings));

    [Fact]
    public void Right_to_left_words_are_turned_around_and_figures_are_not() =>
        Assert.Equal("Pantry דג בא 12 lb", Scripts.InVisualOrder("Pantry אב גד 12 lb"));

    [Fact]
    public void Control_characters_and_broken_text_do_not_stop_a_report() =>
        Assert.Contains("A B CD", Print(report => report.Title("A\r\n\tB\0C\u202E\uFFFED", "\uD800")).Text());

    [Fact]
    public void Installed_fonts_are_found_alone_or_in_a_collection_and_damaged_ones_are_passed_over()
    {
        using var test = new TestBank();
        byte[] font = Typeface.Embedded("NotoSans-Regular.ttf");
        byte[] collection = [.. font, .. font[..1024]];
        byte[] header = [.. "ttcf"u8, 0, 1, 0, 0, 0, 0, 0, 1, .. BitConverter.GetBytes(font.Length).Reverse()];
        header.CopyTo(collection, 0);
        File.WriteAllBytes(Path.Combine(test.Scratch, "alone.ttf"), font);
        File.WriteAllBytes(Path.Combine(test.Scratch, "collection.TTC"), collection);
        File.WriteAllBytes(Path.Combine(test.Scratch, "cut-short.ttf"), font[..400]);
        test.WriteFile("text.ttf", "This is not a font at all.");

        IReadOnlyList<FontFile> found = FontFile.In([test.Scratch, Path.Combine(test.Scratch, "missing")]);

        Assert.Equal(["alone.ttf", "collection.TTC"], found.Select(file => Path.GetFileName(file.Path)));
        Assert.All(found, file => Assert.True(file.Covers('Є') && !file.Covers('食')));
        Assert.Equal(font, FontFile.Read(found[1].Path)[..font.Length]);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(Tables.MostRowsTaggedByCell + 1)]
    public void A_table_runs_on_under_its_headers_and_loses_no_row(int rows)
    {
        Paper paper = Print(report => report.Table(
            ["Agency", ">Pounds"],
            [Row.Group("Frozen"), .. Enumerable.Range(0, rows).Select(row => new Row([$"Pantry {row}", "12"]))]));

        string[] pages = PrintedPdf.Pages(paper.Bytes);
        Assert.True(pages.Length > 3);
        Assert.All(pages, (page, index) =>
            Assert.Contains($"Page {index + 1} of {pages.Length} Agency Pounds Frozen {(index > 0 ? "(continued) " : "")}Pantry", page));
        Assert.Equal(
            Enumerable.Range(0, rows).Select(row => $"{row}"),
            Regex.Matches(string.Concat(pages), @"Pantry (\d+)").Select(match => match.Groups[1].Value));
    }

    [Theory]
    [InlineData(false, 612, 792)]
    [InlineData(true, 595, 842)]
    public void Long_and_unbroken_text_wraps_inside_the_margins_and_is_all_there(bool a4, int width, int height)
    {
        string unbroken = new('W', 4000);
        string words = string.Join(' ', Enumerable.Repeat("Wide", 300));
        Paper paper = Print(
            report =>
            {
                report.Title(unbroken[..300], words);
                report.Table(["Agency", "Product", ">Pounds"], [new Row([unbroken, words, "1,234,567.89"])]);
            },
            a4 ? PaperSize.A4 : PaperSize.Letter);

        using var pdf = PdfDocument.Open(paper.Bytes);
        Assert.All(pdf.GetPages(), page => Assert.Equal((width, height), ((int)Math.Round(page.Width), (int)Math.Round(page.Height))));
        Assert.All(pdf.GetPages().SelectMany(page => page.Letters).Where(letter => letter.Value != " "), letter =>
        {
            Assert.InRange(letter.EndBaseLine.X, Report.Left, width - Report.Left + 1);
            Assert.InRange(letter.EndBaseLine.Y, letter.Value == "W" ? 56 : 30, height - 40);
        });
        Assert.Equal(300 + 300 + 4000 + 300, paper.Text().Count(letter => letter == 'W'));
        Assert.Contains("1,234,567.89", paper.Text());
    }

    [Fact]
    public void All_text_is_tagged_or_marked_as_decoration()
    {
        Paper paper = Print(report =>
        {
            report.Title("Hope", "This week");
            report.Heading("Food");
            report.Table(["Product"], Enumerable.Repeat(new Row(["Rice"]), 50));
            report.Bars([new Bar("Dec 21", 5, 10, "5")], "Five of ten pounds");
        });

        using var pdf = PdfDocument.Open(paper.Bytes);
        MarkedContentElement[] marked = [.. pdf.GetPages().SelectMany(page => page.GetMarkedContents())];
        Assert.Contains("StructTreeRoot", pdf.Structure.Catalog.CatalogDictionary.Data.Keys);
        Assert.Equal(["Artifact", "Figure", "H1", "H2", "P", "TD", "TH"], marked.Select(element => element.Tag).Distinct().Order(StringComparer.Ordinal));
        Assert.Equal(pdf.GetPages().Sum(page => page.Letters.Count), marked.Sum(element => element.Letters.Count));
        Assert.Single(marked, element => element.Tag == "TH");
        Assert.Contains("Five of ten pounds", Encoding.Latin1.GetString(paper.Bytes));
    }

    [Fact]
    public void The_file_is_well_formed_for_strict_readers()
    {
        var report = new Report(PaperSize.Letter, "Loaves & <Fishes>\0", "St. Mary's", DateTime.UnixEpoch);
        report.Bars([new Bar("Dec 21", 5, 10, "5")], "Five of ten pounds");
        report.Bullets(["One", "Two"]);
        report.Table(["Product", ">Got it"], Enumerable.Repeat(new Row(["Rice", Cell.TickBox]), 50));
        report.Table(["Product"], Enumerable.Repeat(new Row(["Rice"]), Tables.MostRowsTaggedByCell + 1));
        byte[] bytes = report.ToPaper("test.pdf").Bytes;

        using var pdf = PdfDocument.Open(bytes);
        Assert.Equal(("Loaves & <Fishes> ", "St. Mary's"), (pdf.Information.Title, pdf.Information.Author));
        Assert.True(pdf.TryGetXmpMetadata(out XmpMetadata metadata));
        Assert.Contains("Loaves & <Fishes>", metadata.GetXDocument().Root.Value);
        Assert.All(pdf.GetPages(), page =>
        {
            string brackets = string.Concat(page.Operations.Select(step => step.Operator switch
            {
                "BT" => "(",
                "ET" => ")",
                "BMC" or "BDC" => "[",
                "EMC" => "]",
                _ => "",
            }));
            Assert.Matches(@"^(\((\[\])*\)|\[(\(\))*\])+$", brackets);
        });

        MatchCollection streams = Regex.Matches(Encoding.Latin1.GetString(bytes), @"(?s)FlateDecode[^>]*>>\s*stream\n(.*?)\nendstream");
        Assert.True(streams.Count > pdf.NumberOfPages);
        Assert.All(streams.Select(stream => Encoding.Latin1.GetBytes(stream.Groups[1].Value)), packed =>
        {
            using var plain = new MemoryStream();
            using var unpacker = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
            unpacker.CopyTo(plain);
            Assert.Equal((1 + plain.ToArray().Sum(value => (long)value)) % 65521, (packed[^2] << 8) | packed[^1]); // Adler-32's lower half
        });
    }

    [Fact]
    public void Reports_made_at_once_on_several_threads_keep_their_own_text()
    {
        string[] names = [.. Enumerable.Range(0, 48).Select(index => $"{(char)('А' + index)} Pantry {index}")];

        Paper[] papers = [.. names.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(name => Print(report => report.Title(name, name)))];

        Assert.All(papers, (paper, index) => Assert.EndsWith($"Page 1 of 1 {names[index]} {names[index]} ", paper.Text()));
    }

    private static Paper Print(Action<Report> write, PaperSize size = PaperSize.Letter)
    {
        var report = new Report(size, "Test", "Food bank", new DateTime(2026, 12, 21, 12, 0, 0, DateTimeKind.Utc));
        write(report);
        return report.ToPaper("test.pdf");
    }
}
