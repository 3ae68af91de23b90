using Google.OrTools.Graph;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>A maximum flow by OR-Tools, with its minimum cut.</summary>
internal sealed class FlowGraph(Deadline deadline)
{
    public const int Source = 0;
    public const int Sink = 1;

    private readonly List<(int From, int To, long Capacity)> arcs = [];
    private long[] flows = [];
    private int nodes = 2;

    public int Arcs => arcs.Count;

    public int AddNode() => nodes++;

    public int AddArc(int from, int to, long capacity)
    {
        arcs.Add((from, to, capacity));
        return arcs.Count - 1;
    }

    public long Flow(int arc) => flows[arc];

    /// <param name="enough">A flow of this much needs no explaining, so its arcs are not read.</param>
    public long Solve(long enough)
    {
        deadline.Check();
        using var solver = new MaxFlow();
        foreach ((int from, int to, long capacity) in arcs)
        {
            solver.AddArcWithCapacity(from, to, capacity);
        }

        MaxFlow.Status status = solver.Solve(Source, Sink);
        if (status != MaxFlow.Status.OPTIMAL)
        {
            throw new PlanningException($"The flow solver failed ({status}). Check the agencies and donations for a figure that is far too large.");
        }

        flows = new long[solver.OptimalFlow() < enough ? arcs.Count : 0];
        for (int arc = 0; arc < flows.Length; arc++)
        {
            flows[arc] = solver.Flow(arc);
        }

        return solver.OptimalFlow();
    }

    /// <summary>For each node, whether more could still flow to it. The rest lie behind the minimum cut.</summary>
    public bool[] Reachable()
    {
        // Each node's arcs as a linked list: step 2a follows arc a, and step 2a + 1 goes back along it.
        int[] first = new int[nodes], next = new int[2 * arcs.Count];
        Array.Fill(first, -1);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            (int from, int to, long capacity) = arcs[arc];
            if (flows[arc] < capacity)
            {
                (next[2 * arc], first[from]) = (first[from], 2 * arc);
            }

            if (flows[arc] > 0)
            {
                (next[(2 * arc) + 1], first[to]) = (first[to], (2 * arc) + 1);
            }
        }

        bool[] reached = new bool[nodes];
        reached[Source] = true;
        var open = new Stack<int>([Source]);
        while (open.TryPop(out int node))
        {
            for (int step = first[node]; step >= 0; step = next[step])
            {
                int other = step % 2 == 0 ? arcs[step / 2].To : arcs[step / 2].From;
                if (!reached[other])
                {
                    reached[other] = true;
                    open.Push(other);
                }
            }
        }

        return reached;
    }
}
