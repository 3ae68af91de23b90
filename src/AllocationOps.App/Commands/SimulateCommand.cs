using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Simulating;

namespace AllocationOps.App.Commands;

internal static class SimulateCommand
{
    public static Verb Create()
    {
        var from = new Option<string?>("--from") { Description = "A day, a period, a quarter or a year. By default a year before the end.", HelpName = "D" };
        var to = new Option<string?>("--to") { Description = "Likewise. By default the last period that is over.", HelpName = "D" };
        var chart = new Option<string?>("--chart") { Description = "Also draw the result, as a .png or .svg file.", HelpName = "FILE" };
        var verb = new Verb(
            "simulate",
            "Replay your donations with and without catch-up and a steady supply. Stores nothing.",
            "simulate --from 2026-07-01 --chart year.png") { from, to, chart };
        return verb.Does(call =>
        {
            Action<SimulationResult, Formatter>? draw = call.Get(chart) is string path ? SimulationCharts.Writer(path) : null;
            var simulation = Simulation.Load(call.Bank, call.Get(from), call.Get(to));
            SimulationResult result = ProgressBar.While(
                call, "Replaying donations", simulation.Steps, "plans", stepDone => simulation.Run(stepDone, call.Cancellation));
            draw?.Invoke(result, call.Bank.Format);
            call.Print(result, screen => Show(screen, call.Bank.Format, result));
            call.Warn(result.Warnings);
        });
    }

    private static void Show(Screen screen, Formatter format, SimulationResult result)
    {
        static string Cell(SimulationRow row, Scenario scenario) =>
            (row.Figure(scenario) ?? Formatter.Nothing) + (row.Detail(scenario) is string detail ? $"\n{detail}" : "");

        screen.Line(SimulationWords.Introduction(result, format));
        screen.Table(
            ["", .. result.Scenarios.Select(scenario => $">{scenario.Name}")],
            SimulationWords.Rows(result, format).Select(string[] (row) => [row.Label, .. result.Scenarios.Select(scenario => Cell(row, scenario))]));
        screen.Line("Percentages are shares of need met. Gains and losses are against each period alone.");
        screen.Line("Turn the settings on in the console, under History › Simulate, or set Fairness:CatchUpDays and Fairness:SteadyDays.");
    }
}
