using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Demo;

namespace AllocationOps.App.Commands;

internal static class DemoCommand
{
    public static Verb Create()
    {
        var serve = new Option<bool>("--serve") { Description = "Then open the web console on a sample." };
        var sample = new Option<string?>("--sample") { Description = "The sample to serve. By default weekly." }.AcceptOnlyFromAmong("weekly", "nc34");
        var urls = new Option<string?>("--urls") { Description = $"Where to serve. By default {ServeHost.DefaultUrl}.", HelpName = "URL" };
        var verb = new Verb("demo", "Load two sample food banks into a folder of their own, and allocate. Sends no mail.", "demo --serve") { serve, sample, urls };
        return verb.Does(async call =>
        {
            DemoFolder folder = FolderFor(call);
            DemoResult result = await Demonstration.RunAsync(folder, call.Terminal.Time, call.Note, call.Cancellation);
            call.Print(result, screen => Show(screen, result, call.Get(serve)));
            if (call.Get(serve))
            {
                Installation bank = DemoBank.Open(call.Get(sample) == "nc34" ? folder.Counties : folder.Weekly, call.Terminal.Time);
                await ServeHost.RunAsync(bank, call.Get(urls), call.Terminal, call.Cancellation);
            }

            return Cli.Done;
        });
    }

    /// <summary>Only an empty folder named outright becomes the demo's. Beside real data, the demo takes a folder inside.</summary>
    private static DemoFolder FolderFor(Invocation call) =>
        call.GivenDataFolder is string given && new DemoFolder(given) is { IsFree: true } named && call.NamesDataFolder
            ? named
            : new DemoFolder(Path.Combine(call.GivenDataFolder ?? ".", DemoFolder.DefaultName));

    private static void Show(Screen screen, DemoResult result, bool serving)
    {
        // The samples have settings of their own, and are in pounds.
        Formatter format = Formatter.InPounds;
        foreach (DemoSample sample in result.Samples)
        {
            screen.Line();
            screen.Line($"{sample.Name}: {sample.About}");
            screen.Facts(
                ("  Latest run", $"{sample.Period}, the last of {sample.Periods}: "
                    + $"{format.Figure(sample.Allocated)} of {format.Weight(sample.Supply)} to {sample.Agencies} agencies, equity {sample.Metrics.Equity:0.0000}"),
                ("  PDFs", Short(sample.Reports)),
                ("  Mail", $"{Short(sample.Mail)} (.eml files; nothing was sent)"));
        }

        if (!serving)
        {
            screen.Line();
            screen.Line("Next, try:");
            screen.Line($"  allocops show --data \"{Short(result.Samples[0].Data)}\"");
            screen.Line($"  allocops history --by month --data \"{Short(result.Samples[1].Data)}\"");
            screen.Line("  allocops demo --serve");
        }
    }

    private static string Short(string path) => Path.GetRelativePath(".", path) is var near && !near.StartsWith("..", StringComparison.Ordinal) ? near : path;
}
