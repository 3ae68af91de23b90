using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

/// <summary>Two steps: count what there is room for, which changes nothing; then check the pounds and save them.</summary>
internal sealed class CapacityModel(Installation bank) : LinkPage(bank)
{
    public string Unit => ReportedLimits.Per(Bank).Unit();

    public IReadOnlyList<Period> Coming => field ??= Bank.Store.Read(db => ReportedLimits.Coming(Bank, db));

    public CapacityHint? Hint => Bank.Store.Read(db => CapacityHint.For(Bank, db, Agency));

    public Room Now => field ??= ReportedLimits.InForce(Bank, Agency, Coming);

    /// <summary>The figures to check, in the second step.</summary>
    public Room? Proposed { get; private set; }

    public bool WasCounted { get; private set; }

    public string Figure(string field, Pounds? proposed) => Typed(field, Plain(proposed?.Value));

    public Task<IActionResult> OnGetCountAsync(string? shelves, string? fridges, string? freezers, string? cars, string? boxes, string? times) => TryAsync(() =>
    {
        Room counted = new RoomCount(
            Number(shelves, "Shelves"), Number(fridges, "Fridges"), Number(freezers, "Freezers"), Number(cars, "Car loads"), Number(boxes, "Boxes"),
            Number(times, "Collections") is > 0 and <= 31 and double often ? often : throw new InputException($"Say how many times a {Unit} you collect, from 1 to 31.")).ToPounds();
        if (counted is (null, null, null))
        {
            throw new InputException("Answer at least one of the questions.");
        }

        (Proposed, WasCounted) = (new Room(counted.Capacity ?? Now.Capacity, counted.Refrigerated ?? Now.Refrigerated, counted.Frozen ?? Now.Frozen), true);
        return Page();
    });

    public void OnGetPounds(bool suggested) => Proposed = suggested && Hint is CapacityHint hint ? Now with { Capacity = hint.Pounds } : Now;

    public Task<IActionResult> OnPostAsync([FromForm] string? capacity, [FromForm] string? refrigerated, [FromForm] string? frozen, [FromForm] string? last) => TryAsync(() =>
    {
        static Pounds? Read(string? text, string what) => Number(text, what) is double pounds ? Pounds.Of(pounds) : null;

        Proposed = Now;
        var room = new Room(Read(capacity, "All food"), Read(refrigerated, "Refrigerated"), Read(frozen, "Frozen"));
        Period first = ReportedLimits.SetCapacity(Bank, Agency.Id, room, string.IsNullOrEmpty(last) ? null : Period.Parse(last));
        return Done($"Thank you. We will keep to that, starting with {first.InWords}.", Home);
    });
}
