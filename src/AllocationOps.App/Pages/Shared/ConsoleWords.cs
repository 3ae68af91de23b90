using System.Text.RegularExpressions;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.App.Pages.Shared;

/// <summary>Operations name their remedies as commands and flags. This names the console's page or box instead.</summary>
internal static class ConsoleWords
{
    public const string Force = "Change it anyway";
    public const string OnHand = "This food is on the shelf now";

    private const string Command = "[\"`]allocops ";
    private const string End = "[^\"`]*[\"`]";
    private const string Header = "(\"[^\"]*\")";

    /// <summary>The upload's boxes, by the flag that each stands for.</summary>
    public static readonly IReadOnlyDictionary<string, string> Boxes = new Dictionary<string, string>
    {
        ["sheet"] = "Sheet",
        ["where"] = "Only rows where",
        ["skip-rows"] = "Rows to leave out",
        ["keep-rows"] = "Rows to keep",
        ["fill-down"] = "A blank means as above",
        ["date-order"] = "Order of dates",
        ["decimal"] = "Decimal mark",
        ["encoding"] = "Encoding",
        ["on-hand"] = OnHand,
    };

    private static readonly (Regex Pattern, string Words)[] Rules =
    [
        Rule($"Import them first, with {Command}import{End} or in the console", "Add or upload them first, under Agencies"),
        Rule("merge them with `allocops agencies merge [^`]*`", "open the old one under Agencies and choose Merge"),
        Rule($"Revise it with {Command}run{End}", "Revise it"),
        Rule($"with {Command}run{End}", "under Runs"),
        Rule($"(run|with) {Command}mail resend{End}", "send it again from the Mail page"),
        Rule($", and {Command}mail send{End} tries at once", ", and a test message that gets through sets it going at once"),
        Rule($"{Command}mail{End}", "The Mail page"),
        Rule($"{Command}export agencies{End}", "The Agencies page"),
        Rule($"{Command}(history|show){End}", "The Runs page"),
        Rule($"with {Command}stock remove{End}", "on the lot's page under Stock"),
        Rule($"{Command}stock{End}", "The Stock page"),
        Rule($"{Command}doctor{End}", "The home page"),
        Rule($"with {Command}held{End}", "under Stock"),
        Rule($"{Command}held{End}", "the Stock page"),
        Rule("Use \"import receipts\"", "Choose Receipts as what the file holds"),
        Rule("Leave out --revise to make its first", "Make its first under Runs"),
        Rule("Add --revise", "Revise it"),
        Rule("add --force", $"tick “{Force}”"),
        Rule(" Allow more with --time-limit.", ""),
        Rule("Use --format csv", "Download it as CSV"),
        Rule($"Choose with --map (\\w+)={Header} or --map \\w+={Header}", "Choose $2 or $3 under Columns"),
        Rule($"name it with --map \\w+={Header} if it is in pounds, or --map \\w+={Header} if it counts people", "choose it under Columns, as the need or as the people served"),
        Rule("use --map (\\w+)=\"Header\"", "choose the right one for $1 under Columns"),
        Rule("(name it|name the right column)(, as in| with) --map( \\w+=\"[^\"]*\")?", "choose it under Columns"),
        Rule($"use --map (\\w+)={Header}", "choose $2 for $1 under Columns"),
        Rule("use --map (\\w+)=", "choose “None” for $1 under Columns"),
        Rule("with --map (\\w+)=", "by choosing “None” for $1 under Columns"),
        Rule("for --map ", "for "),
        Rule("(use|as in) --set unit=lb", "choose pounds under “Weights are in”"),
        Rule(", as in --set per=week", " under “Figures cover”"),
        Rule("--set ", ""),
        Rule("--(skip-rows|keep-rows|date-order|decimal|encoding) (\\d[\\d,-]*\\d|\\d|[mdy]{3}\\b|comma|point|windows-\\d+)", "--$1 ($2)"),
        .. Boxes.Select(box => Rule($"--{box.Key}\\b", $"“{box.Value}”")),
    ];

    public static string Of(string message) => message.Contains("--") || message.Contains("allocops ") || message.Contains("\"import ")
        ? Rules.Aggregate(message, (text, rule) => rule.Pattern.Replace(text, rule.Words))
        : message;

    private static (Regex, string) Rule(string pattern, string words) => (new Regex(pattern), words);
}
