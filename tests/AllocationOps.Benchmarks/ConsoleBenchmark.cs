using System.Diagnostics;
using System.Text.RegularExpressions;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Benchmarks;

internal sealed class ConsoleBenchmark : IBenchmark
{
    private const int Readers = 50;
    private const int TargetMilliseconds = 200;
    private const string Password = "a benchmark's own password";

    private static readonly TimeSpan LongestLoad = TimeSpan.FromMinutes(3);

    public string Name => "console";

    public string Measures => "Each page, and 50 readers during a run, after five years of nightly runs for 1,000 agencies. With \"quick\", after two nights.";

    public async Task RunAsync(string[] args)
    {
        bool quick = args is ["quick"];
        using LongHistory history = quick ? LongHistory.Empty() : LongHistory.FiveYears();
        TestBank test = history.Test;
        Prepare(history);
        await using WebApplication app = await ServeHost.StartAsync(test.Bank, "http://127.0.0.1:0", new Terminal(TextWriter.Null, TextWriter.Null, test.Variables, test.Time));
        using HttpClient client = await SignInAsync(test, app.Urls.Single());
        (string Name, Func<int, string> Address)[] pages = Pages(test.Bank.Today);

        // Each donation makes the preview work its points out afresh.
        string AfterDonation(int request)
        {
            test.AddLot($"LATE-{request}", 100);
            return "/policy?on=stock";
        }

        Console.WriteLine($"{"Milliseconds",-34}{"first",8}{"median",8}{"95th",8}");
        foreach ((string name, Func<int, string> address) in pages.Append(("Policy preview, after a donation", AfterDonation)))
        {
            // The first includes compiling the page and anything that it works out ahead.
            double first = await TimeAsync(client, address(0));
            List<double> times = [];
            for (int request = 1; request <= (quick ? 5 : 40); request++)
            {
                times.Add(await TimeAsync(client, address(request)));
            }

            double slow = Percentile(times, 0.95);
            Console.WriteLine($"{name,-34}{first,8:0}{Percentile(times, 0.5),8:0}{slow,8:0}{(slow > TargetMilliseconds ? $"  over {TargetMilliseconds}" : "")}");
        }

        await ReadDuringRunAsync(history, client, pages);
        await app.StopAsync();
    }

    /// <summary>Each address takes the request's number, so that pages about one agency or one point are not asked for the same one twice running.</summary>
    private static (string, Func<int, string>)[] Pages(DateOnly today)
    {
        string run = $"/runs/{today:O}", yesterday = $"/runs/{today.AddDays(-1):O}", allTime = $"from={today.AddDays(-LongHistory.Nights):O}";
        static string Agency(int request) => $"A{1 + (request * 23 % 999):00000}";
        return
        [
            ("Home", _ => "/"),
            ("Policy preview, latest run", request => $"/policy?at={request % 41}"),
            ("Policy preview, food in stock", request => $"/policy?on=stock&at={request % 41}"),
            ("Runs", request => $"/runs?p={request}"),
            ("Make a run", _ => "/runs/new"),
            ("A run's shares, sorted", request => $"{run}?sort=-met&p={request % 20}"),
            ("A run's food", _ => $"{run}/food"),
            ("A run's changes", _ => $"{run}/changes"),
            ("A run's mail", _ => $"{yesterday}/mail"),
            ("A run's receipts", _ => $"{run}/receipts"),
            ("A run's details", _ => $"{run}/details"),
            ("Release", _ => $"{run}/release"),
            ("An agency's share", request => $"{run}/agency?id={Agency(request)}"),
            ("An agency's PDF", request => $"{run}/files/agency.pdf?id={Agency(request)}"),
            ("Agencies, sorted", request => $"/agencies?sort=need&p={request % 20}"),
            ("An agency", request => $"/agencies/agency?id={Agency(request)}"),
            ("Stock", _ => "/stock"),
            ("All donations, searched", request => $"/stock?show=all&q={request}"),
            ("History, a year", _ => "/history"),
            ("History, all time", _ => $"/history?{allTime}"),
            ("History, every night", _ => $"/history?{allTime}&by=period"),
            ("An agency's history, a year", request => $"/history?agency={Agency(request)}"),
            ("An agency's history, all time", request => $"/history?agency={Agency(request)}&{allTime}"),
            ("Under-served, a year", _ => "/history/served"),
            ("Under-served, all time", _ => $"/history/served?{allTime}"),
            ("Capacity advice", _ => "/history/advice"),
            ("Mail", _ => "/mail"),
        ];
    }

    /// <summary>A real run yesterday, one today with a draft revision, and food in stock for tomorrow.</summary>
    private static void Prepare(LongHistory history)
    {
        TestBank test = history.Test;

        // The worker would have cleared these away long ago.
        int cleared = LongHistory.Nights - test.Bank.Settings.Mail.KeepDays;
        test.Bank.Store.Write(db => db.Set<OutboxMessage>().Where(message => message.RunId <= cleared).ExecuteDelete());
        history.Donate();
        test.Allocate();
        history.MarkMailSent();
        test.AdvanceDays(1);
        history.Donate();
        test.Allocate(request => request with { Mail = false });
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Mail = false, Changes = [StaffChange.LeaveOut("A00500", "A benchmark")] });
        test.AddLot("TOMORROW", test.Bank.Store.Read(db => RunLookup.Find(db, null)).Supply.Value);
    }

    private static async Task ReadDuringRunAsync(LongHistory history, HttpClient client, (string Name, Func<int, string> Address)[] pages)
    {
        (int answered, int errors) = (0, 0);
        using var over = new CancellationTokenSource(LongestLoad);
        async Task ReadAsync(int reader)
        {
            for (int request = reader; !over.IsCancellationRequested; request++)
            {
                using HttpResponseMessage answer = await client.GetAsync(pages[request % pages.Length].Address(request), CancellationToken.None);
                Interlocked.Increment(ref answer.IsSuccessStatusCode ? ref answered : ref errors);
            }
        }

        Task readers = Task.WhenAll(Enumerable.Range(0, Readers).Select(ReadAsync));
        await Wait.Until(() => answered + errors >= Readers);
        var clock = Stopwatch.StartNew();
        RunOutcome run = history.Test.Allocate(period: $"{history.Test.Bank.Today.AddDays(1):O}");
        double seconds = clock.Elapsed.TotalSeconds;

        // The reading goes on while the worker makes the PDFs and mails them.
        over.CancelAfter(TimeSpan.FromSeconds(5));
        await readers;
        Console.WriteLine($"{Readers} readers during a run of {run.Run.Allocated} lb that took {seconds:0.0} s, and its mailing: {answered:N0} pages, {errors:N0} errors");
    }

    /// <summary>Until the page has its answer: one that shows only progress is asked for again.</summary>
    private static async Task<double> TimeAsync(HttpClient client, string address)
    {
        var clock = Stopwatch.StartNew();
        while ((await client.GetByteArrayAsync(address)).AsSpan().IndexOf("data-waiting"u8) >= 0 && clock.Elapsed < LongestLoad)
        {
            await Task.Delay(10);
        }

        return clock.Elapsed.TotalMilliseconds;
    }

    private static double Percentile(List<double> times, double share) => times.Order().ElementAt((int)Math.Ceiling(times.Count * share) - 1);

    private static async Task<HttpClient> SignInAsync(TestBank test, string url)
    {
        test.Bank.Store.Write(db => Users.Add(test.Bank, db, "Manager", Role.Manager, Password, "benchmark"));
        var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = new Uri(url), Timeout = LongestLoad };
        string token = Regex.Match(await client.GetStringAsync("/account/sign-in"), "__RequestVerificationToken\"[^>]* value=\"([^\"]+)").Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("name", "Manager"), new("password", Password), new("__RequestVerificationToken", token)]);
        (await client.PostAsync("/account/sign-in", form)).Dispose();
        return client;
    }
}
