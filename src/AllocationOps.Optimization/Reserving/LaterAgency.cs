using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Optimization.Reserving;

/// <summary>One agency's need and room, summed over the coming periods in which it is open. Weights are in hundredths of a pound.</summary>
internal sealed class LaterAgency(PlanAgency sample)
{
    private readonly long[] storageRoom = new long[Recipient.Storages];

    public long Demand { get; private set; }

    /// <summary>The lower of its demand and its capacity.</summary>
    public long Room { get; private set; }

    public static LaterAgency[] Sum(IEnumerable<PlanAgency> agencies)
    {
        Dictionary<string, LaterAgency> sums = [];
        foreach (PlanAgency agency in agencies.Where(agency => agency.Capacity != Pounds.Zero))
        {
            if (!sums.TryGetValue(agency.Id, out LaterAgency? sum))
            {
                sums[agency.Id] = sum = new LaterAgency(agency);
            }

            sum.Add(agency);
        }

        return [.. sums.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value)];
    }

    /// <summary>Gives up to so much of its room in the lot's storage to the lot, and returns how much that is.</summary>
    public long MakeRoom(PlanLot lot, long wanted)
    {
        long room = Math.Min(wanted, storageRoom[(int)lot.Storage]);
        if (room == 0 || !sample.MayHave(lot))
        {
            return 0;
        }

        storageRoom[(int)lot.Storage] -= room;
        return room;
    }

    private void Add(PlanAgency agency)
    {
        Pounds room = Pounds.Min(agency.Demand, agency.Capacity ?? agency.Demand);
        Demand += agency.Demand.Hundredths;
        Room += room.Hundredths;
        for (int storage = 0; storage < Recipient.Storages; storage++)
        {
            storageRoom[storage] += Pounds.Min(room, agency.LimitOf((Storage)storage) ?? room).Hundredths;
        }
    }
}
