using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace AllocationOps.App.Pages.Shared;

/// <summary>Names and states as every staff page writes them. Weights and dates come from <see cref="Formatter"/>.</summary>
internal static class Show
{
    public static readonly (string Value, string Label)[] Spans =
        [("day", "A day"), ("week", "A week"), ("month", "A month"), ("year", "A year"), ("visit", "One visit")];

    public static readonly (string Value, string Label)[] Storages = [.. Enum.GetValues<Storage>().Select(storage => (storage.Name(), storage.Label()))];

    public static readonly Policy[] Landmarks = [Policy.Efficient, Policy.NoWaste, Policy.Equitable];

    /// <summary>As a box or an address holds it.</summary>
    public static string Plain(object? value) => value is DateOnly day ? day.ToString("O") : $"{value}";

    public static string Or(string text, string blank = Formatter.Nothing) => text.Length > 0 ? text : blank;

    public static string Theta(double? theta) => theta is double value ? value.ToString(value >= 1000 ? "N0" : "G4") : Formatter.Nothing;

    public static string Title(Period period) => period.Cadence == Cadence.Weekly ? $"Week of {period.FirstDay:MMMM d, yyyy}" : period.InWords;

    /// <summary>A row of history, whose name is a period, a quarter or a year.</summary>
    public static string Brief(string row, Formatter format) => !Period.TryParse(row, out Period period) ? row.Replace('-', ' ')
        : period.Cadence == Cadence.Monthly ? format.Month(period.FirstDay)
        : format.Day(period.FirstDay);

    public static string Name(Policy policy) => policy.Kind switch
    {
        PolicyKind.Efficient => "Small agencies first",
        PolicyKind.NoWaste => "No waste",
        PolicyKind.Equitable => "Equal shares",
        PolicyKind.MaxWaste => $"Hold back at most {Formatter.Percent(policy.Value)}",
        PolicyKind.MinEquity => $"Fairness of {Formatter.Percent(policy.Value)} or more",
        _ => "A chosen balance",
    };

    public static IHtmlContent Badge(RunStatus status) =>
        Badge($"{status}", status switch { RunStatus.Released => "good", RunStatus.Draft => "warn", RunStatus.Cancelled => "bad", _ => "" });

    public static IHtmlContent Badge(VisitRow visit, Formatter format) => Badge(
        visit.StateInWords(format),
        visit.State switch { VisitState.Collected => "good", VisitState.DidNotCome => "bad", _ => visit.Overdue ? "warn" : "" });

    public static IHtmlContent Badge(VisitState state) =>
        Badge(VisitWords.Of(state), state switch { VisitState.Collected => "good", VisitState.Passed => "warn", VisitState.DidNotCome => "bad", _ => "" });

    public static IHtmlContent Badge(LotStatus status) => status switch
    {
        LotStatus.Hold => Badge("On hold", "warn"),
        LotStatus.Recalled => Badge("Recalled", "bad"),
        _ => HtmlString.Empty,
    };

    public static IHtmlContent Badge(RecallAgency agency) =>
        Badge(agency.Notice.Label(), agency.MustPhone ? "bad" : agency.Notice == NoticeState.Sent ? "good" : "");

    public static IHtmlContent Badge(MailLine line) => line.Saved ? Badge("Saved, not sent", "warn") : Badge(line.State);

    public static IHtmlContent Badge(MailState state) => Badge(
        state switch { MailState.Pending => "Waiting", MailState.Dropped => "Not needed", _ => $"{state}" },
        state switch { MailState.Sent => "good", MailState.Failed => "bad", MailState.Dropped => "", _ => "warn" });

    /// <summary>A percentage with a small bar beside it.</summary>
    public static IHtmlContent Meter(double ratio) => new HtmlContentBuilder().Append(Formatter.Percent(ratio)).AppendHtml(
        $"""<svg class="meter wide" aria-hidden="true"><rect width="{Math.Clamp(ratio, 0, 1) * 100:0.#}%" height="100%"/></svg>""");

    private static TagBuilder Badge(string text, string tone)
    {
        var badge = new TagBuilder("span") { Attributes = { ["class"] = $"badge {tone}" } };
        badge.InnerHtml.Append(text);
        return badge;
    }
}
