using AllocationOps.Data;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Reports;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace AllocationOps.App.Pages.Link;

internal sealed record RecallAnswerForm(long Recall, string Amount = "", string Note = "");

/// <summary>The one page that an inactive agency can open. It shows no more than the notices that were addressed to it.</summary>
internal sealed class AgencyRecallsModel(Installation bank) : LinkPage(bank)
{
    public IReadOnlyList<RecallStatement> Statements { get; private set; } = [];

    protected override bool AdmitsInactive => true;

    public IActionResult OnPost([FromForm] RecallAnswerForm form)
    {
        if (!Statements.Any(statement => statement.Recall.Id == form.Recall))
        {
            return NotFound();
        }

        if (form.Note.Length > RecallAnswers.LongestNote)
        {
            throw Text.Refusal("recall.longNote", ("most", RecallAnswers.LongestNote));
        }

        RecallAnswers.Give(Bank, form.Recall, Agency, ReadWeight(form.Amount, Text["recall.stillHas"]), form.Note);
        return Done(Text["recall.thanks"], $"{Home}/recalls");
    }

    protected override void Load(PageHandlerExecutingContext context)
    {
        Statements = Bank.Store.Read(db => RecallStatement.Of(db, Agency.Id));
        if (Statements.Count == 0)
        {
            context.Result = NotFound();
        }
    }
}
