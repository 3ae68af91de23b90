using System.CommandLine;
using AllocationOps.Operations.Merging;

namespace AllocationOps.App.Commands;

internal static class AgencyCommands
{
    private const string MergeExample = "agencies merge \"St Marys Pantry\" \"Hope Center\"";

    public static IEnumerable<Command> All() => [new Verb("agencies", "Correct the agencies' records.", MergeExample) { Merge() }];

    private static Verb Merge()
    {
        var from = new Argument<string>("FROM") { Description = "The id or name of the record to give up." };
        var into = new Argument<string>("INTO") { Description = "The id or name of the one that stays, with its own name and figures." };
        const string Summary = "Make two records of one agency into one, with the history of both. It cannot be undone.";
        return new Verb("merge", Summary, MergeExample) { from, into }.Does(call =>
        {
            MergeResult result = AgencyMerge.Run(call.Bank, call.Required(from), call.Required(into), Invocation.Actor);
            call.Warn(result.Warnings);
            call.Print(result, screen => screen.Line(result.InWords()));
        });
    }
}
