using AllocationOps.Data;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Studies;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.Analysis;

/// <summary>Writes a study as one PDF and its figures as CSVs.</summary>
internal static class StudyFolder
{
    private static readonly string[] SpreadHeaders = ["gini", "cv", "variance", "mad", "range"];

    /// <summary>The folder's full path, checked before the work starts. It is not created yet, so a study that is refused leaves nothing behind.</summary>
    public static string Check(string folder)
    {
        for (string? path = string.IsNullOrWhiteSpace(folder) ? null : Path.GetFullPath(folder);
            path is not null && !File.Exists(path); path = Path.GetDirectoryName(path))
        {
            if (Directory.Exists(path))
            {
                return Path.GetFullPath(folder);
            }
        }

        throw new InputException($"\"{folder}\" cannot be used as a folder. Name one that exists, or that can be made.");
    }

    /// <summary>Returns the study with its files' paths, and with warnings about any text that could not be printed.</summary>
    public static Study Write(Installation bank, Study study, string folder)
    {
        Directory.CreateDirectory(folder);
        Paper pdf = StudyReport.Build(bank, study).ToPaper("study.pdf");
        List<string> files = [Path.Combine(folder, pdf.FileName)];
        File.WriteAllBytes(files[0], pdf.Bytes);
        foreach (Sheet sheet in new[] { Frontiers(study), Prices(study), Robustness(study) })
        {
            files.Add(Path.Combine(folder, $"{sheet.Name}.csv"));
            using StreamWriter file = File.CreateText(files[^1]);
            SheetWriter.Csv(file, sheet);
        }

        return study with { Files = files, Warnings = [.. study.Warnings, .. pdf.Warnings.Select(Message.Plain)] };
    }

    private static Sheet Frontiers(Study study) => new(
        "frontiers",
        [
            "variability", "model", "step", "theta_or_k", "efficiency", "equity", "utiloquity", "people_equity",
            .. SpreadHeaders.Select(name => $"fill_rate_{name}"), .. SpreadHeaders.Select(name => $"utilization_{name}"),
        ],
        study.Levels().SelectMany(level => FrontierRows(level.Name.ToLowerInvariant(), level.Result)));

    private static IEnumerable<object?[]> FrontierRows(string variability, StudyLevel level)
    {
        static object?[] Values(Spread spread) => [spread.Gini, spread.CoefficientOfVariation, spread.Variance, spread.MeanAbsoluteDeviation, spread.Range];

        object?[] Row(string model, int? step, double? parameter, Metrics point) =>
        [
            variability, model, step, parameter, point.Efficiency, point.Equity, point.Utiloquity, point.PeopleEquity,
            .. Values(point.Inequity.FillRates), .. Values(point.Inequity.Utilizations),
        ];

        IEnumerable<object?[]> Sweep(string model, IReadOnlyList<Metrics> points, double from, double to) =>
            points.Select((point, step) => Row(model, step, double.Lerp(from, to, (double)step / OrgutModel.Steps), point));

        return
        [
            .. Sweep("frontier", level.Ours, level.ThetaLower, level.ThetaUpper),
            .. Sweep("benchmark-pick", level.Pick, 0, level.KUpper),
            .. Sweep("benchmark-narrowest", level.Narrowest, 0, level.KUpper),
            Row("no-waste", null, null, level.NoWaste),
            Row("pro-rata", null, null, level.ProRata),
        ];
    }

    private static Sheet Prices(Study study) => new(
        "price-of-equity",
        ["variability", "varied", "factor", "share_constrained", "price_ends", "price_no_waste", "price_steps"],
        from level in study.Levels()
        from sweep in new[] { (Name: "supply", Points: level.Result.BySupply), (Name: "capacity", Points: level.Result.ByCapacity) }
        from point in sweep.Points
        select new object?[]
            { level.Name.ToLowerInvariant(), sweep.Name, point.Factor, point.Constrained, point.Prices.Ends, point.Prices.NoWaste, point.Prices.Steps });

    private static Sheet Robustness(Study study) => new(
        "robustness",
        ["surprise", "error", "efficiency", "efficiency_one_in_twenty", "efficiency_hindsight", "equity", "equity_one_in_twenty", "equity_hindsight"],
        study.Robustness.Select(row => new object?[]
        {
            row.Surprise.Name(), row.Error, row.Efficiency.Mean, row.Efficiency.OneInTwenty, row.Efficiency.Hindsight,
            row.Equity.Mean, row.Equity.OneInTwenty, row.Equity.Hindsight,
        }));
}
