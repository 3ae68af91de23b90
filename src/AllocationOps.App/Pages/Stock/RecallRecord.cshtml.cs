using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Recalling;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class RecallRecordModel(Installation bank) : ConsolePage(bank)
{
    [FromRoute]
    public long Number { get; set; }

    public RecallRecord Record { get; private set; } = null!;

    public IActionResult OnGetPdf() => Downloads.Of(RecallPdf.Of(Bank, Record));

    public IActionResult OnPost([FromForm] AnswerForm form)
    {
        Pounds stillHas = form.Pounds ?? throw new InputException($"Give the {Format.Units} that it still has, or 0.");
        RecallAnswers.Enter(Bank, Number, form.Agency, stillHas, form.Note, Actor);
        return Done(To.Recall(Number), "The answer is recorded.");
    }

    protected override void Load(FoodBankDb db) => Record = RecallRecord.Of(Bank, db, Number);

    internal sealed record AnswerForm([Display(Name = "Amount that it still has")] Pounds? Pounds, string Agency = "", string Note = "");
}
