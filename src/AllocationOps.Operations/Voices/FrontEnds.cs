using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Voices;

/// <summary>The voice of each front end.</summary>
internal static class FrontEnds
{
    /// <summary>For the command line's JSON, which stays in pounds.</summary>
    public static Voice Json { get; } = CommandLine(Formatter.InPounds);

    public static Voice Api { get; } = new(Formatter.InPounds, remedy => WordingOf(remedy).Api ?? WordingOf(remedy).CommandLine);

    /// <summary>For the terminal and the log.</summary>
    public static Voice CommandLine(Formatter format) => new(format, remedy => WordingOf(remedy).CommandLine);

    public static Voice Console(Formatter format) => new(format, remedy => WordingOf(remedy).Console);

    /// <summary>For mail and papers to staff, who work in the console.</summary>
    public static Voice Mail(Installation bank) => new(bank.Format, remedy =>
    {
        Wording wording = WordingOf(remedy);
        string words = wording.Mail ?? wording.Console;
        string? address = wording.Page is string page && words.Length > 0 ? bank.Settings.Web.Public(page) : null;
        return address is null ? words : $"{words} ({address})";
    });

    private static Wording WordingOf(Remedy remedy) => remedy switch
    {
        AccessRemedy access => AccessWordings.Of(access),
        AnalysisRemedy analysis => AnalysisWordings.Of(analysis),
        CountRemedy count => CountWordings.Of(count),
        HandoutRemedy handout => HandoutWordings.Of(handout),
        ImportRemedy import => ImportWordings.Of(import),
        PaperRemedy paper => PaperWordings.Of(paper),
        RecallRemedy recall => RecallWordings.Of(recall),
        RunRemedy run => RunWordings.Of(run),
        UpkeepRemedy upkeep => UpkeepWordings.Of(upkeep),
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
