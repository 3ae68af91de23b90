using System.Text.RegularExpressions;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using MimeKit;
using UglyToad.PdfPig;

namespace AllocationOps.App.Tests.Browser;

/// <summary>With PAGE_PICTURES set to a folder, these save the pages, the mail and the PDFs there.</summary>
[Collection(nameof(Chromium))]
public sealed class SpanishTests(Chromium chromium) : IDisposable
{
    private const string OwnNames = "Despensa Lupita Banco Ejemplo Arroz Pollo Leche Calle Muelle am oficina a example org https link es";

    /// <summary>Any word outside the Spanish file and the users' own names is one that the code let in.</summary>
    private static readonly HashSet<string> SpanishWords =
        [.. WordsOf(Regex.Replace(string.Join(' ', Language.Of("es").Texts.Values), @"\{\w+(?=\},|,)|\b(one|other|plural|select|number|yes)\b", " ")), .. WordsOf(OwnNames)];

    private readonly TestBank test = new("FoodBank:Name=Banco Ejemplo", "FoodBank:Contact=oficina@example.org", "FoodBank:Address=Calle Muelle 12");

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("lb", "Tiene 450 lb de alimentos", "Libras")]
    [InlineData("kg", "kg de alimentos por recoger", "Kilogramos")]
    public async Task Mail_and_PDFs_are_in_Spanish(string unit, string headline, string column)
    {
        Prepare(unit);
        GiveCalendar();
        test.Set("Mail:RedirectTo=oficina@example.org", "Web:PublicUrl=https://example.org");
        test.Allocate();
        MimeMessage first = await SentAsync();
        Assert.Contains(headline, first.TextBody);
        Assert.Contains("para el lunes 21 de diciembre y el jueves 24 de diciembre", first.Subject);
        Assert.Contains(column, first.PdfText());
        Assert.Contains("Página 1 de", first.PdfText());
        Check(first, unit, "first");

        test.AdvanceDays(1);
        test.AddLot("L4", 100, lot => lot.Product = "");
        test.AddLot("L5", 50, lot => (lot.Product, lot.Storage, lot.Expires) = ("Leche", Storage.Refrigerated, lot.Date.AddDays(9)));
        test.TopUp();
        Check(await SentAsync(), unit, "revised");

        (await test.Allocops("cancel", "2026-W52")).Succeeded();
        Check(await SentAsync(), unit, "cancelled");
    }

    [Fact]
    public async Task A_host_without_ICU_prints_the_same_Spanish()
    {
        Prepare("lb");
        test.Allocate();
        string expected = (await SentAsync()).PdfText();
        test.Variables["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        using var reports = new AllocopsProcess(test, "reports", "2026-W52", "--out", test.Scratch);
        await reports.Process.WaitForExitAsync();
        Assert.Contains("21 de diciembre", expected);
        Assert.Equal(expected, PrintedPdf.Text(await File.ReadAllBytesAsync(Path.Combine(test.Scratch, "A.pdf"))));
    }

    [BrowserFact]
    public Task The_link_is_in_Spanish_and_pounds() => TourAsync("lb", "400 lb por semana");

    [BrowserFact]
    public Task The_link_is_in_Spanish_and_kilograms() => TourAsync("kg", "181 kg por semana");

    [BrowserFact]
    public async Task Each_visit_is_answered_by_itself()
    {
        Prepare("kg");
        GiveCalendar();
        test.Set("Mail:Transport=off");
        test.Allocate();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        VisitState[] States() => [.. test.Bank.Store.Read(db => VisitBook.In(test.Bank, db, test.Request().Period)).Select(visit => visit.State)];
        async Task SeesAsync(string words, string name)
        {
            await tab.SeesAsync(words);
            await tab.CheckAsync($"es-kg-{name}");
            AssertSpanish(Regex.Replace(await tab.Page.InnerHTMLAsync("body"), "<[^>]*>", " "), "kg");
        }

        await tab.Page.GotoAsync(test.LinkOf("A"));
        await SeesAsync("Cuándo: lunes 21 de diciembre", "visits");
        IAPIResponse file = await tab.Page.APIRequest.GetAsync(site.Url.TrimEnd('/') + await tab.Control("Agregar a su calendario").GetAttributeAsync("href"));
        Assert.StartsWith("text/calendar", file.Headers["content-type"]);
        Assert.Contains("SUMMARY:Recoger", await file.TextAsync());

        await tab.ClickAsync("Recogimos todo");
        await SeesAsync("Cuándo: jueves 24 de diciembre", "monday");
        Assert.Equal([VisitState.Collected, VisitState.Expected], States());

        await tab.Page.GetByText("No podemos recibir nada").ClickAsync();
        await tab.ClickAsync("Rechazar estos alimentos");
        await SeesAsync("Cuándo: lunes 28 de diciembre", "declined");
        Assert.Equal([VisitState.Collected, VisitState.DidNotCome], States());
    }

    private static IEnumerable<string> WordsOf(string text) =>
        Regex.Matches(text, @"(?<![\w-])\p{L}+\b").Select(word => word.Value.ToLowerInvariant());

    private static void AssertSpanish(string text, string unit)
    {
        Assert.Empty(WordsOf(Regex.Replace(text, @"https://\S+", "")).Except([.. SpanishWords, unit]));
        Assert.DoesNotMatch(unit == "kg" ? @"(?i)\b(lb|libras?)\b" : @"(?i)\b(kg|kilogramos?)\b", text);
    }

    private static void Check(MimeMessage mail, string unit, string name)
    {
        string? pictures = Environment.GetEnvironmentVariable("PAGE_PICTURES");
        AssertSpanish($"{mail.Subject} {mail.TextBody}", unit);
        Assert.Contains("<html lang=\"es\">", mail.HtmlBody);
        if (pictures is not null)
        {
            File.WriteAllText(Path.Combine(pictures, $"es-{unit}-{name}.html"), mail.HtmlBody);
        }

        foreach (MimePart attachment in mail.Attachments.OfType<MimePart>().Where(part => part.ContentType.MimeType == "application/pdf"))
        {
            using var bytes = new MemoryStream();
            attachment.Content!.DecodeTo(bytes);
            using var pdf = PdfDocument.Open(bytes.ToArray());
            Assert.Contains("es", $"{pdf.Structure.Catalog.CatalogDictionary.Data["Lang"]}");
            AssertSpanish(mail.PdfText(), unit);
            Assert.DoesNotContain("…", mail.PdfText());
            if (pictures is not null)
            {
                File.WriteAllBytes(Path.Combine(pictures, $"es-{unit}-{name}.pdf"), bytes.ToArray());
            }
        }
    }

    private async Task TourAsync(string unit, string counted)
    {
        Prepare(unit);
        test.Set("Mail:Transport=off");
        test.Allocate();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        string link = test.LinkOf("A");
        async Task SeesAsync(string words, string name)
        {
            await tab.SeesAsync(words);
            await tab.CheckAsync($"es-{unit}-{name}");
            Assert.Equal("es", await tab.Page.GetAttributeAsync("html", "lang"));
            AssertSpanish($"{await tab.Page.TitleAsync()} {Regex.Replace(await tab.Page.InnerHTMLAsync("body"), "<[^>]*>", " ")}", unit);
        }

        await tab.Page.GotoAsync(link);
        await SeesAsync("La semana del 21 de diciembre de 2026", "share");
        await tab.Page.GetByText("Recogimos solo una parte").ClickAsync();
        await tab.FillAsync("Arroz", "13");
        await tab.ClickAsync("Guardar lo que recogimos");
        await SeesAsync("12 cajas", "part");

        // The boxes that were left as they stood mean all of their food, though they show it rounded.
        await tab.FillAsync("Arroz", "12");
        await tab.ClickAsync("Guardar lo que recogimos");
        await tab.SeesAsync("Nos informó que recogió todo.");

        await tab.ClickAsync("Cuánto podemos recibir");
        await tab.FillAsync("Carros llenos", "1,5");
        await tab.ClickAsync("Calcular");
        await SeesAsync("Carros llenos: \"1,5\" no es válido.", "count");
        await tab.FillAsync("Carros llenos", "1");
        await tab.ClickAsync("Calcular");
        await SeesAsync(counted, "check");
        await tab.FillAsync("Todos los alimentos", "0");
        await tab.ClickAsync("Guardar");
        await tab.SeesAsync($"al menos 1 {unit}");
        await tab.FillAsync("Todos los alimentos", "100");
        await tab.ClickAsync("Guardar");
        await tab.SeesAsync($"hasta 100 {unit} en total");
        Assert.Equal(unit == "kg" ? 220.46 : 100, test.Bank.Store.Read(db => db.AgencyOverrides.Single().Capacity)?.Value);

        await tab.ClickAsync("Cuándo cerramos");
        await tab.Page.GetByLabel("Del 4 de enero al 10 de enero").CheckAsync();
        await SeesAsync("Marque cada semana", "closures");
        await tab.ClickAsync("Guardar");
        await tab.ClickAsync("Cuánto necesitamos");
        await tab.FillAsync("que necesita por semana", "1,000");
        await tab.FillAsync("¿Qué cambió?", "Más personas.");
        await SeesAsync("Una comida equivale", "need");
        await tab.ClickAsync("Enviar al personal");
        await SeesAsync($"Una necesidad de 1,000 {unit} por semana.", "told");
        Assert.Equal(unit == "kg" ? 2204.62 : 1000, test.Bank.Store.Read(db => db.Set<DemandRequest>().Single().Demand)?.Value);

        foreach ((string path, string words) in new[] { ("/nada", "Aquí no hay nada"), ("?period=x", "No se pudo hacer"), ("?skip=x", "El formulario") })
        {
            await tab.Page.GotoAsync(link + path);
            await SeesAsync(words, "error");
        }

        AgencyLinks.Revoke(test.Bank, "A", "test");
        await tab.Page.GotoAsync(link);
        await SeesAsync("Este enlace ya no funciona", "revoked");
    }

    /// <summary>A week of history, and this week's food: cases, loose food and food that expires.</summary>
    private void Prepare(string unit)
    {
        test.Set($"FoodBank:Unit={unit}");
        test.AddAgency("A", 900, 700, agency => (agency.Name, agency.Language) = ("Despensa Lupita", "es"));
        test.AddLot("L0", 500, lot => (lot.Product, lot.Date, lot.CasePounds) = ("Arroz", lot.Date.AddDays(-7), Pounds.Whole(25)));
        test.Allocate(request => request with { Mail = false }, "2026-W51");
        test.AddLot("L1", 300, lot => (lot.Product, lot.CasePounds) = ("Arroz", Pounds.Whole(25)));
        test.AddLot("L2", 120, lot => (lot.Product, lot.Storage) = ("Pollo", Storage.Frozen));
        test.AddLot("L3", 30, lot => (lot.Product, lot.Storage, lot.Expires) = ("Leche", Storage.Refrigerated, lot.Date.AddDays(5)));
    }

    private void GiveCalendar() => test.Bank.Store.Write(db => db.Agencies.ExecuteUpdate(set => set
        .SetProperty(agency => agency.Days, Weekdays.Monday | Weekdays.Thursday).SetProperty(agency => agency.Time, "9-11 am")));

    private async Task<MimeMessage> SentAsync() => Assert.Single(await test.CollectMail());
}
