using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Reports;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace AllocationOps.App.Pages.Link;

internal sealed record CountForm(double? Shelves, double? Fridges, double? Freezers, double? Cars, double? Boxes, double? Times);

internal sealed record CapacityForm(Pounds? Capacity, Pounds? Refrigerated, Pounds? Frozen, string Last = "");

/// <summary>Two steps: count what there is room for, which changes nothing; then check the weights and save them.</summary>
internal sealed class CapacityModel(Installation bank) : LinkPage(bank)
{
    private const int MostCollections = 31;

    public Basis Per => ReportedLimits.Per(Bank, Agency);

    public IReadOnlyList<Period> Coming => field ??= Bank.Store.Read(db => ReportedLimits.Coming(Bank, db));

    public CapacityHint? Hint => Bank.Store.Read(db => CapacityHint.For(Bank, db, Agency));

    public Room Now => field ??= ReportedLimits.InForce(Bank, Agency, Coming);

    /// <summary>The figures to check, in the second step.</summary>
    public Room? Proposed { get; private set; }

    public bool WasCounted { get; private set; }

    /// <summary>"450 lb a week".</summary>
    public string Rate(Pounds weight) => Text["amount.per", ("amount", weight), ("per", Per)];

    public void OnGetCount([FromQuery] CountForm form)
    {
        if (form.Times is not (> 0 and <= MostCollections and double times))
        {
            throw Text.Refusal("capacity.badTimes", ("per", Per));
        }

        var count = new RoomCount(
            Bounded(form.Shelves, Text["capacity.shelves"]),
            Bounded(form.Fridges, Text["capacity.fridges"]),
            Bounded(form.Freezers, Text["capacity.freezers"]),
            Bounded(form.Cars, Text["capacity.cars"]),
            Bounded(form.Boxes, Text["capacity.boxes"]),
            times);
        Room counted = count.ToPounds();
        if (counted is (null, null, null))
        {
            throw Text.Refusal("capacity.nothingCounted");
        }

        Pounds? Whole(Pounds? weight) => weight is Pounds known ? Format.WholeUnits(known.Value) : null;
        Proposed = new Room(
            Whole(counted.Capacity) ?? Now.Capacity, Whole(counted.Refrigerated) ?? Now.Refrigerated, Whole(counted.Frozen) ?? Now.Frozen);
        WasCounted = true;
    }

    public void OnGetPounds(bool suggested) => Proposed = suggested && Hint is CapacityHint hint ? Now with { Capacity = hint.Pounds } : Now;

    public IActionResult OnPost([FromForm] CapacityForm form)
    {
        var room = new Room(form.Capacity, form.Refrigerated, form.Frozen);
        Period first = ReportedLimits.SetCapacity(Bank, Agency.Id, room, form.Last.Length == 0 ? null : ReadPeriod(form.Last));
        return Done(Text["capacity.thanks", ("period", first)], Home);
    }

    /// <summary>A save that is refused stays on the second step.</summary>
    protected override void Load(PageHandlerExecutingContext context) => Proposed = HttpMethods.IsPost(Request.Method) ? Now : null;

    protected override string LabelOf(string member) => member switch
    {
        nameof(CountForm.Shelves) => Text["capacity.shelves"],
        nameof(CountForm.Fridges) => Text["capacity.fridges"],
        nameof(CountForm.Freezers) => Text["capacity.freezers"],
        nameof(CountForm.Cars) => Text["capacity.cars"],
        nameof(CountForm.Boxes) => Text["capacity.boxes"],
        nameof(CountForm.Times) => Text["capacity.collections"],
        nameof(CapacityForm.Refrigerated) => Storage.Refrigerated.Label(Text),
        nameof(CapacityForm.Frozen) => Storage.Frozen.Label(Text),
        _ => Text["capacity.allFood"],
    };
}
