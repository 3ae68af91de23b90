using System.CommandLine;
using AllocationOps.Operations.Analysis;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.App.Commands;

internal static class StudyCommand
{
    private const int MostVariability = 100;
    private const int MostThreads = 512;

    public static Verb Create()
    {
        var verb = new Verb(
            "study", "Run the paper's experiments on your figures, and write a PDF and CSVs.", "study samples/nc34/agencies.csv --supply 2838584 --out study");
        var source = new NetworkOptions(verb, takesPeriod: true, takesPolicy: true);
        var folder = new Option<string?>("--out") { Description = "The folder for the files. Default: ./study.", HelpName = "DIR" };
        verb.Options.Add(folder);
        Func<Invocation, StudyOptions> readOptions = AddOptions(verb);
        var threads = Choice.Whole(verb, "--threads", Environment.ProcessorCount, 1, MostThreads, "How many draws to work on at once. The result is the same.");
        return verb.Does(call =>
        {
            StudyOptions options = readOptions(call);
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads(call), CancellationToken = call.Cancellation };
            Network network = source.Read(call);
            string path = StudyFolder.Check(call.Get(folder) ?? "study");
            Study study = ProgressBar.While(
                call, "Drawing demands", 2 * options.Draws, "draws", drawDone => Study.Of(network, options, parallel, drawDone));
            study = StudyFolder.Write(call.Bank, study, path);
            call.Print(study, screen =>
            {
                foreach (Study.Finding finding in study.Findings)
                {
                    screen.Line($"- {call.Voice.Say(finding.Text)}");
                }

                screen.Line($"\nWrote {string.Join(", ", study.Files.Select(Path.GetFileName))} to {path}");
            });
            call.Warn(study.Warnings);
        });
    }

    private static Func<Invocation, StudyOptions> AddOptions(Verb verb)
    {
        var usual = new StudyOptions();
        var draws = Choice.Whole(verb, "--draws", usual.Draws, 1, Study.MostDraws, "Draws of demand at each level of variability.");
        var seed = Choice.Whole(verb, "--seed", usual.Seed, 0, int.MaxValue, "The same seed gives the same result.");
        var variability = Choice.Of(
            verb, "--variability", usual.Variability,
            "What --low and --high are shares of: each agency's own demand; the deviation between agencies; or that, with all drawn round one mean.");
        var low = Choice.Number(verb, "--low", "SHARE", usual.Low, 0, MostVariability, "The standard deviation at low variability.");
        var high = Choice.Number(verb, "--high", "SHARE", usual.High, 0, MostVariability, "The standard deviation at high variability.");
        var capacities = Choice.Of(verb, "--capacities", usual.Capacities, "Whether capacities stay fixed, or keep their ratio to the drawn demand.");
        var price = Choice.Of(
            verb, "--price", usual.Price, "The price of equity: the slope between the frontier's ends; from no-waste on; or the mean over the steps of theta.");
        return call => new StudyOptions
        {
            Draws = draws(call),
            Seed = seed(call),
            Variability = variability(call),
            Low = low(call),
            High = high(call),
            Capacities = capacities(call),
            Price = price(call),
        };
    }
}
