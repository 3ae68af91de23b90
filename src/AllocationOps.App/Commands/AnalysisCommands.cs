using System.CommandLine;
using AllocationOps.Documents.Charts;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Analysis;

namespace AllocationOps.App.Commands;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() => [Solve(), Frontier(), Compare(), StudyCommand.Create(), SimulateCommand.Create(), Advise()];

    private static Verb Solve()
    {
        var verb = new Verb("solve", "Share a supply among the agencies of a file, unrounded. Stores nothing.", "solve samples/nc34/agencies.csv --supply 2838584");
        var source = new NetworkOptions(verb, takesPeriod: false, takesPolicy: true);
        var engine = Choice.Of(verb, "--engine", Engine.Exact, "The exact engine, or the paper's linear programme on GLOP as a check.");
        return verb.Does(call =>
        {
            var result = SolveResult.Of(source.Read(call), engine(call));
            call.Print(result, screen => screen.Show(result, call.Bank.Format));
            call.Warn(result.Warnings);
        });
    }

    private static Verb Frontier()
    {
        var verb = new Verb(
            "frontier", "List every corner of the trade-off between food used and equity.", "frontier samples/nc34/agencies.csv --supply 2838584 --plot frontier.png");
        var source = new NetworkOptions(verb, takesPeriod: true, takesPolicy: false);
        var plot = new PlotOptions(verb);
        var points = Choice.Whole(verb, "--points", TradeOff.MostPoints, 3, int.MaxValue, "Score at most this many vertices.");
        return verb.Does(call =>
        {
            Action<Func<IReadOnlyList<Chart>>> draw = plot.Target(call);
            var result = TradeOff.Of(source.Read(call), plot.Measure(call), points(call), call.Cancellation);
            draw(result.Charts);
            call.Print(result, screen => screen.Show(result, call.Bank.Format));
            call.Warn(result.Warnings);
        });
    }

    private static Verb Compare()
    {
        var verb = new Verb(
            "compare", "Set the frontier beside the paper's benchmark model and plain pro-rata.", "compare samples/nc34/agencies.csv --supply 2838584 --plot compare.svg");
        var source = new NetworkOptions(verb, takesPeriod: true, takesPolicy: false);
        var plot = new PlotOptions(verb);
        return verb.Does(call =>
        {
            Action<Func<IReadOnlyList<Chart>>> draw = plot.Target(call);
            var result = Comparison.Of(source.Read(call), plot.Measure(call));
            draw(result.Charts);
            call.Print(result, screen => screen.Show(result, call.Bank.Format));
            call.Warn(result.Warnings);
        });
    }

    private static Verb Advise()
    {
        var verb = new Verb("advise", "Find where more capacity or a freezer would do most, and what more food would buy.", "advise --period 2020-11");
        var source = new NetworkOptions(verb, takesPeriod: true, takesPolicy: true);
        var usual = new AdviceOptions();
        var step = new Option<string?>("--step")
        {
            Description = "How much more space to try at one agency. Default: 1000 lb, or 500 kg.",
            HelpName = "WEIGHT",
        };
        verb.Options.Add(step);
        var shortlist = Choice.Whole(verb, "--shortlist", usual.Shortlist, 1, int.MaxValue, "How many of the likeliest changes to solve again.");
        var top = Choice.Whole(verb, "--top", 10, 1, int.MaxValue, "How many of the best to show.");
        var seconds = Choice.Number(verb, "--time-limit", "SECONDS", usual.TimeLimit.TotalSeconds, 0.001, 86_400, "Stop trying changes after this long.");
        return verb.Does(call =>
        {
            Formatter format = call.Bank.Format;
            var options = AdviceOptions.For(format) with { Shortlist = shortlist(call), TimeLimit = TimeSpan.FromSeconds(seconds(call)) };
            if (call.Get(step) is string weight)
            {
                options = options with { Step = Pounds.Of(Choice.Weight(step.Name, weight, 1, format)) };
            }

            int shown = top(call);
            Network network = source.Read(call);
            Advice advice = Advisor.Advise(network.Request, options, call.Cancellation);
            advice = advice with { Ranked = [.. advice.Ranked.Take(shown)], Warnings = [.. network.Warnings, .. advice.Warnings] };
            call.Print(advice, screen => screen.Show(advice, format));
            call.Warn(advice.Warnings);
        });
    }

    private sealed class PlotOptions
    {
        private readonly Option<string?> file = new("--plot") { Description = "Draw it to this file, ending in .svg or .png.", HelpName = "FILE" };

        public PlotOptions(Verb verb)
        {
            verb.Options.Add(file);
            Measure = Choice.Of(verb, "--measure", InequityMeasure.Gini, "The measure of inequity behind equity and utiloquity.");
        }

        public Func<Invocation, InequityMeasure> Measure { get; }

        /// <summary>Checks the file's name before any work is done.</summary>
        public Action<Func<IReadOnlyList<Chart>>> Target(Invocation call)
        {
            if (call.Get(file) is not string path)
            {
                return _ => { };
            }

            string format = Path.GetExtension(path).ToLowerInvariant();
            if (format is not (".svg" or ".png") || Directory.Exists(path))
            {
                throw new InputException($"--plot: \"{path}\" is not the name of a picture. Name a file that ends in .svg or .png.");
            }

            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            {
                throw new InputException($"--plot: there is no folder \"{Path.GetDirectoryName(path)}\". Create it, or name another.");
            }

            return charts =>
            {
                File.WriteAllBytes(path, format == ".png" ? Pictures.Png(charts()) : Pictures.Svg(charts()));
                call.Note($"Drew {Path.GetFullPath(path)}");
            };
        }
    }
}
