using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Collecting;

namespace AllocationOps.App.Pages.Visits;

internal sealed class VisitsModel(Installation bank) : DockPage(bank)
{
    public string? NothingReleased =>
        Day.Period is null ? Voice.Say(Bank.Store.Read(db => VisitDay.NothingReleased(Bank, db, Date))) : null;

    protected override void Load(FoodBankDb db) => Date = VisitDay.ParseDate(Bank, Asked("date"));
}
