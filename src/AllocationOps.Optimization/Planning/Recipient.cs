using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>An agency that takes part, with the room that its kept food leaves. Weights are in hundredths of a pound.</summary>
internal sealed class Recipient
{
    public const int Storages = 3;

    /// <summary>More than any stock, and still safe to add up.</summary>
    public const long Unlimited = long.MaxValue / 8;

    /// <summary>The <see cref="VisitRoom"/> of most agencies: no visit's cold space can bind.</summary>
    public static readonly long[][] NoVisitRoom = [[], [], []];

    public required int Index { get; init; }

    public required PlanAgency Agency { get; init; }

    public required long Kept { get; init; }

    /// <summary>How much more it can take in each storage.</summary>
    public required long[] StorageRoom { get; init; }

    /// <summary>For each group, whether its programs, exclusions and visits let it have that food.</summary>
    public required bool[] MayHave { get; init; }

    /// <summary>For each storage, its position in <see cref="Situation.Menus"/>.</summary>
    public required int[] Menus { get; init; }

    /// <summary>For each storage, how much more fits at each visit. Empty where <see cref="StorageRoom"/> says it all.</summary>
    public required long[][] VisitRoom { get; init; }

    /// <summary>The menu of each of those visits.</summary>
    public required int[][] VisitMenus { get; init; }

    /// <summary>It keeps food, and its visits rule out any more.</summary>
    public required bool IsOutOfTime { get; init; }

    public long Demand => Agency.Demand.Hundredths;

    public bool IsPinned => Agency.Pinned is not null;

    /// <summary>Its total is not the policy's to choose, so it sets no ceiling for the others.</summary>
    public bool IsFixed => IsPinned || IsOutOfTime;

    /// <summary>The most that the model may add: up to its pin, or else up to its demand and capacity.</summary>
    public long Room => Math.Max(0, (Agency.Pinned ?? Pounds.Min(Agency.Demand, Agency.Capacity ?? Agency.Demand)).Hundredths - Kept);

    /// <summary>The share of its demand that it has with so much added. Kept food past its demand counts for nothing.</summary>
    public double FillRate(double added) => Math.Min(1, (Kept + added) / Demand);

    /// <summary>How much it can be given before its fill rate passes a ceiling.</summary>
    public double RoomUnder(double ceiling) => Math.Max(0, (ceiling * Demand) - Kept);
}
