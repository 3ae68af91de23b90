using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Recalling;
using Microsoft.AspNetCore.Http.HttpResults;

namespace AllocationOps.App.Api;

internal sealed record NewHold([property: Description("The lot's id.")] string? Lot, string? Reason);

internal sealed record NewRecall(
    [property: Description("Ids, or suppliers' codes.")] IReadOnlyList<string?>? Lots,
    [property: Description("Why, and what to do with the food. Agencies read it.")] string? Reason = null);

internal sealed record NewRecallAnswer(
    [property: Description("The agency's id or name.")] string? Agency,
    [property: Description("How much it still has.")] Pounds? Pounds,
    string? Note = null);

internal static class RecallEndpoints
{
    public static void MapRecalls(this RouteGroupBuilder api)
    {
        api.MapPost("/holds", Hold).About("holdLot", "Keep a lot out of every plan.");
        api.MapDelete("/holds/{*lot}", EndHold).About("endHold", "End the hold on a lot.");
        api.MapPost("/recalls", Start).About("recallLots", "Hold lots for good, take them off the plans, and warn the agencies that may have them.");
        api.MapGet("/recalls", List).About("listRecalls", "Every recall, newest first.");
        api.MapGet("/recalls/{id}", Record).About("getRecall", "Who was told of a recall, and what they answered.");
        api.MapGet("/recalls/{id}/record.pdf", Pdf).About("getRecallPdf", "The same on paper.");
        api.MapPost("/recalls/{id}/answers", Answer).About("answerRecall", "Enter how much an agency still has. It replaces an earlier answer.");
    }

    private static void About(this RouteHandlerBuilder endpoint, string name, string summary) =>
        endpoint.WithTags("Recalls").WithName(name).WithSummary(summary);

    private static HoldOutcome Hold(Installation bank, ClaimsPrincipal user, NewHold hold) => hold is (string lot, string reason)
        ? LotHolds.Hold(bank, lot, reason, user.Actor())
        : throw new InputException($"Give both \"lot\" and \"reason\".");

    private static HoldOutcome EndHold(Installation bank, ClaimsPrincipal user, string? lot)
    {
        Lot found = NotFoundException.IfRefused(() => bank.Store.Read(db => db.LotWithCode(RecordEndpoints.Unescaped(lot))));
        return LotHolds.End(bank, found.Code, user.Actor());
    }

    private static RecallRecord Start(
        Installation bank, ClaimsPrincipal user, NewRecall recall, [Description("Say who is affected, and change nothing.")] bool dryRun = false) =>
        Recalls.Start(bank, new RecallRequest([.. recall.Lots?.Select(lot => lot ?? "") ?? []], recall.Reason ?? "", user.Actor()) { DryRun = dryRun });

    private static List<RecallRecord> List(Installation bank, [AsParameters] Paging paging) =>
        bank.Store.Read(db => RecallRecord.All(bank, db, paging.Pager));

    private static RecallRecord Record(Installation bank, long id) =>
        NotFoundException.IfRefused(() => bank.Store.Read(db => RecallRecord.Of(bank, db, id)));

    private static FileContentHttpResult Pdf(Installation bank, long id)
    {
        Paper paper = RecallPdf.Of(bank, Record(bank, id));
        return TypedResults.File(paper.Bytes, paper.MediaType, paper.FileName);
    }

    private static RecallRecord Answer(Installation bank, ClaimsPrincipal user, long id, NewRecallAnswer answer)
    {
        NotFoundException.IfRefused(() => bank.Store.Read(db => RecallRecord.Find(db, id)));
        return answer is { Agency: string agency, Pounds: Pounds pounds }
            ? RecallAnswers.Enter(bank, id, agency, pounds, answer.Note ?? "", user.Actor())
            : throw new InputException($"Give both \"agency\" and \"pounds\".");
    }
}
