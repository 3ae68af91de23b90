using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Links;

/// <summary>Capacity in a volunteer's terms. Null is "not answered". The weights are rules of thumb, and the volunteer sees and can correct the result.</summary>
internal sealed record RoomCount(double? Shelves, double? Fridges, double? Freezers, double? CarLoads, double? Boxes, double Collections)
{
    public const int ShelfPounds = 60;
    public const int FridgePounds = 150;
    public const int FreezerPounds = 200;
    public const int CarPounds = 400;
    public const int BoxPounds = 30;

    /// <summary>How often the agency collects in the time that its report covers, as far as the food bank knows.</summary>
    public static int UsualCollections(Agency agency, Cadence schedule) => schedule != Cadence.Daily ? 1 : agency.Days == Weekdays.None ? 7 : agency.Days.Each().Count();

    /// <summary>It can take no more than it can store, nor more than it can carry. Cold space alone says nothing of the total.</summary>
    public Room ToPounds()
    {
        double? stored = (Shelves * ShelfPounds) + ((Fridges ?? 0) * FridgePounds) + ((Freezers ?? 0) * FreezerPounds);
        double? carried = CarLoads is null && Boxes is null ? null : ((CarLoads ?? 0) * CarPounds) + ((Boxes ?? 0) * BoxPounds);
        Pounds? InAll(double? eachTime) => eachTime is double pounds ? Pounds.Whole((long)Math.Round(pounds * Collections)) : null;
        return new Room(InAll(new[] { stored, carried }.Min()), InAll(Fridges * FridgePounds), InAll(Freezers * FreezerPounds));
    }
}
