using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class RunWordings
{
    public static Wording Of(RunRemedy remedy) => remedy switch
    {
        RunRemedy.FindLot => new("\"allocops stock\" lists the lots on hand.", "The Stock page lists the lots on hand.")
        {
            Api = "GET /api/v1/stock lists the lots on hand.",
            Page = "/stock",
        },
        RunRemedy.FindAgency => new("\"allocops export agencies\" lists the ids.", "The Agencies page lists the ids.")
        {
            Api = "GET /api/v1/agencies lists the ids.",
            Page = "/agencies",
        },
        RunRemedy.ReviseForCalendar(var period) => new(
            $"Revise it with \"allocops run --period {period} --revise\".",
            "Revise it under Runs.")
        {
            Api = "Revise it with POST /api/v1/runs and \"kind\": \"revision\".",
            Page = $"/runs/{period}/revise",
        },
        RunRemedy.TopUpFromReserve(var period) => new(
            "To share out its reserve, add --top-up.",
            "To share out its reserve, open the run and choose “Release the reserve”.")
        {
            Api = "To share out its reserve, add \"kind\": \"top-up\".",
            Page = $"/runs/{period}",
        },
        RunRemedy.AddAgencies => new(
            "Import them first, with \"allocops import agencies FILE\" or in the console.",
            "Add or upload them first, under Agencies.")
        {
            Api = "Add them first, with POST /api/v1/agencies.",
            Page = "/agencies",
        },
        RunRemedy.CountOldFood => new(
            "If that food is still on the shelf, import it with --on-hand or set Stock:OpeningDate earlier.",
            "If that food is still on the shelf, upload it with “This food is on the shelf now” ticked, " +
            "or set Stock:OpeningDate earlier.")
        {
            Page = "/upload",
        },
        RunRemedy.MakeRun(var period) => new($"Make one with {RunCommand(period)}.", "Make one under Runs.")
        {
            Api = "Make one with POST /api/v1/runs.",
            Page = "/runs/new",
        },
        RunRemedy.MakeNewRun(var period) => new($"Make a new one with {RunCommand(period)}.", "Make a new one under Runs.")
        {
            Api = "Make a new one with POST /api/v1/runs.",
            Page = "/runs/new",
        },
        RunRemedy.MakeFirstRun => new("Leave out --revise to make its first.", "Make its first under Runs.")
        {
            Api = "Leave out \"kind\" to make its first.",
            Page = "/runs/new",
        },
        RunRemedy.RunNextPeriod(var period) => new(
            $"To plan the next period, use {RunCommand(period)}.",
            $"To plan the next period, make a run for {period} under Runs.")
        {
            Api = $"To plan the next period, use POST /api/v1/runs with \"period\": \"{period}\".",
            Page = $"/runs/new?period={period}",
        },
        RunRemedy.ReviseToMoveFood(var period) => new(
            $"Move it with \"allocops run --period {period} --revise\".",
            "Revise the run to move it.")
        {
            Api = "Move it with POST /api/v1/runs and \"kind\": \"revision\".",
            Page = $"/runs/{period}/revise",
        },
        RunRemedy.ReviseToAdjust => Revise("to pin an agency or leave it out"),
        RunRemedy.ReviseToReallocate => Revise("to allocate it again"),
        RunRemedy.ReviseDraft(var period) => new(
            $"Revise it with \"allocops run --period {period} --revise\", then release it.",
            "Revise it, then release it.")
        {
            Api = "Revise it with POST /api/v1/runs and \"kind\": \"revision\", then release it.",
            Page = $"/runs/{period}/revise",
        },
        RunRemedy.ReleaseDraft(var period) => new($"Release it with \"allocops release {period}\".", "Release it under Runs.")
        {
            Api = $"Release it with POST /api/v1/runs/{period}/release.",
            Page = $"/runs/{period}",
        },
        RunRemedy.ReviseAnyway => Force("revise"),
        RunRemedy.CancelAnyway => Force("cancel"),
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };

    private static string RunCommand(string? period) =>
        period is null ? "\"allocops run\"" : $"\"allocops run --period {period}\"";

    private static Wording Revise(string purpose) => new($"Add --revise {purpose}.", $"Revise it {purpose}.")
    {
        Api = $"Send \"kind\": \"revision\" {purpose}.",
        Page = "/runs",
    };

    private static Wording Force(string verb) => new(
        $"Record the receipts first, then add --force to {verb} it anyway.",
        $"Record the receipts first, then tick “Change it anyway” to {verb} it.")
    {
        Api = $"Record the receipts first, then set \"force\" to true to {verb} it anyway.",
        Page = "/runs",
    };
}
