using System.CommandLine;
using System.Text.Json;
using AllocationOps.App.Terminals;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Reports;
using AllocationOps.Optimization.Planning;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.App.Commands;

internal static class HistoryCommand
{
    public static Verb Create()
    {
        var from = new Option<string?>("--from") { Description = "The first period, quarter (2026-Q1) or year.", HelpName = "P" };
        var to = new Option<string?>("--to") { Description = "The last period, quarter or year.", HelpName = "P" };
        var agency = new Option<string?>("--agency") { Description = "One agency, in place of the whole network.", HelpName = "ID" };
        var by = new Option<string?>("--by") { Description = "Roll the periods up.", HelpName = "month|quarter|year" };
        var format = new Option<string?>("--format") { Description = "By default a table.", HelpName = "table|csv|json" };
        return new Verb("history", "Show released runs over time.", "history --from 2026 --by month --format csv") { from, to, agency, by, format }.Does(call =>
        {
            HistoryRange range = HistoryRange.Parse(call.Get(from), call.Get(to), call.Get(by));
            string chosen = call.Get(format)?.ToLowerInvariant() ?? "table";
            if (chosen is not ("table" or "csv" or "json"))
            {
                throw new InputException($"--format: \"{chosen}\" is not a format. Use table, csv or json.");
            }

            if (Upkeep.SettleUnlessBusy(call.Bank) is Message unsettled)
            {
                call.Warn([unsettled]);
            }

            if (call.Get(agency) is string id)
            {
                Print(call, chosen, call.Bank.Store.Read(db => AgencyHistory.Of(db, id, range)), HistorySheets.Of, ShowAgency);
            }
            else
            {
                Print(call, chosen, call.Bank.Store.Read(db => NetworkHistory.Of(db, range)), HistorySheets.Of, ShowNetwork);
            }
        });
    }

    private static void Print<T>(Invocation call, string format, IReadOnlyList<T> rows, Func<IEnumerable<T>, Sheet> sheet, Action<Screen, Formatter, IReadOnlyList<T>> table) =>
        call.Print(rows, screen =>
        {
            switch (format)
            {
                case "csv":
                    SheetWriter.Csv(call.Terminal.Out, sheet(rows));
                    break;
                case "json":
                    call.Terminal.Out.WriteLine(JsonSerializer.Serialize(rows, Json.Options));
                    break;
                case "table" when rows.Count == 0:
                    screen.Line("There is no released run in that range.");
                    break;
                default:
                    table(screen, call.Bank.Format, rows);
                    break;
            }
        });

    private static void ShowNetwork(Screen screen, Formatter format, IReadOnlyList<HistoryRow> rows) => screen.Table(
        ["Period", ">Supply", ">Distributed", ">Collected", ">Left over", ">Need met", ">Efficiency", ">Equity", ">Utiloquity"],
        rows.Select(row => new[]
        {
            row.Period, format.Figure(row.Supply), format.Figure(row.Distributed), format.Figure(row.Collected),
            format.Figure(Pounds.Max(Pounds.Zero, row.Supply - row.Distributed)),
        }.Concat(Scores(row)).ToArray()));

    private static IEnumerable<string> Scores(HistoryRow row) => row.Periods == 0
        ? Enumerable.Repeat(Formatter.Nothing, 4)
        : [Formatter.Percent(row.FillRate), Formatter.Percent(row.Metrics.Efficiency), $"{row.Metrics.Equity:0.000}", $"{row.Metrics.Utiloquity:0.000}"];

    private static void ShowAgency(Screen screen, Formatter format, IReadOnlyList<AgencyHistoryRow> rows)
    {
        screen.Line($"{rows[^1].Name} ({rows[^1].Agency})");
        screen.Table(
            ["Period", ">Need", ">Allocated", ">Distributed", ">Collected", ">Need met", ">Network", rows.All(row => row.Reason is null) ? ">Periods" : "Why not more"],
            rows.Select(row => new[]
            {
                row.Period, format.Figure(row.Demand), format.Figure(row.Pounds),
                format.Figure(row.Distributed), format.Figure(row.Collected),
                Formatter.Percent(row.FillRate), Formatter.Percent(row.NetworkFillRate),
                row.Reason is ShareReason reason ? Reasons.ForStaff(reason) : row.Periods > 0 ? $"{row.Periods}" : Formatter.Nothing,
            }));
    }
}
