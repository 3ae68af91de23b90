namespace AllocationOps.Model;

/// <summary>Every optimum of the paper's model, for all θ at once, exactly and in O(n log n).</summary>
internal sealed class Frontier
{
    /// <summary>A θ this near a breakpoint, relatively, is on it.</summary>
    private const double SameTheta = 1e-11;

    // These run from equitable to efficient, the way the ceiling rises. Vertices are numbered the other way, as θ rises.
    private readonly CornerList corners;
    private readonly int noWaste;

    private Frontier(Problem problem)
    {
        Problem = problem;
        (Regime, corners, noWaste) = Sweep.Run(problem);
    }

    public Problem Problem { get; }

    public Regime Regime { get; }

    /// <summary>θ^L: up to here the efficient allocation is optimal.</summary>
    public double ThetaLower => Last == 0 ? 0 : EdgeTheta(Last - 1);

    /// <summary>θ^U: from here one fill rate for all is optimal.</summary>
    public double ThetaUpper => EdgeTheta(0);

    /// <summary>From efficient to equitable. There is always at least one.</summary>
    public IReadOnlyList<Vertex> Vertices => field ??= [.. Enumerable.Range(0, corners.Count).Select(vertex => Describe(Last - vertex))];

    /// <summary>The position of no-waste in <see cref="Vertices"/>.</summary>
    public int NoWasteVertex => Last - noWaste;

    private int Last => corners.Count - 1;

    public static Frontier Of(Problem problem) => new(problem);

    public Solution Solve(Policy policy) => policy.Kind switch
    {
        PolicyKind.NoWaste => AtCorner(noWaste),
        PolicyKind.Efficient => AtCorner(Last),
        PolicyKind.Equitable => AtCorner(0),
        PolicyKind.Theta => AtTheta(policy.Value),
        PolicyKind.Position => AtTheta(ThetaLower + (policy.Value * (ThetaUpper - ThetaLower))),
        PolicyKind.MaxWaste => Shipping((1 - policy.Value) * corners[noWaste].Served),
        _ => AtEquity(policy.Value),
    };

    public Solution AtVertex(int vertex) => AtCorner(Last - vertex);

    /// <summary>The point between no-waste and equitable that ships most with at least this equity.</summary>
    public Solution AtEquity(double equity) => AtCeiling(EquityCeiling.Highest(Problem, equity));

    public Solution AtTheta(double theta) => AtVertex(VertexAt(theta)) with { Theta = theta };

    /// <summary>The vertex that is optimal at a θ. A tie goes to the more equitable one, except that a θ^L below θ^U belongs to efficient.</summary>
    public int VertexAt(double theta) =>
        Last > 1 && theta <= ThetaLower * (1 + SameTheta) ? 0 : Last - FirstCorner(Last, corner => EdgeTheta(corner) <= theta * (1 + SameTheta));

    /// <summary>Those of "efficient", "no-waste" and "equitable" that lie at a vertex.</summary>
    public IReadOnlyList<string> LandmarksAt(int vertex) =>
    [
        .. new (int Vertex, Policy Policy)[] { (0, Policy.Efficient), (NoWasteVertex, Policy.NoWaste), (Last, Policy.Equitable) }
            .Where(landmark => landmark.Vertex == vertex).Select(landmark => landmark.Policy.ToString()),
    ];

    /// <summary>A policy that gives a vertex: a landmark's name, or else a θ inside its range.</summary>
    public Policy PolicyAt(int vertex) =>
        vertex == NoWasteVertex ? Policy.NoWaste
        : vertex == 0 ? Policy.Efficient
        : vertex == Last ? Policy.Equitable
        : Policy.Parse(FormattableString.Invariant($"theta={CornerTheta(Last - vertex)}"));

    /// <summary>The positions of at most so many vertices (3 or more), evenly spread on each side of no-waste, with the landmarks.</summary>
    public IReadOnlyList<int> Thin(int most)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(most, 3);
        int before = NoWasteVertex, after = Last - NoWasteVertex;
        int stepsAfter = Math.Min(after, Math.Max((most - 1) / 2, most - 1 - before));
        int stepsBefore = Math.Min(before, most - 1 - stepsAfter);
        return
        [
            .. Enumerable.Range(0, stepsBefore).Select(step => (int)((long)step * before / stepsBefore)),
            before,
            .. Enumerable.Range(1, stepsAfter).Select(step => before + (int)((long)step * after / stepsAfter)),
        ];
    }

    private double EdgeTheta(int corner) => corners[corner].Slope == 0 ? 0 : corners[corner].Slope / (Problem.Count - corners[corner].Slope);

    private double CornerTheta(int corner) => corner == 0 ? ThetaUpper : corner == Last ? ThetaLower : (EdgeTheta(corner - 1) + EdgeTheta(corner)) / 2;

    private double Allocated(int corner) =>
        corner >= noWaste && Regime != Regime.Abundant ? Problem.Supply : Math.Min(corners[corner].Served, Problem.Supply);

    private Vertex Describe(int corner) => new(EdgeTheta(corner), corner == 0 ? null : EdgeTheta(corner - 1), corners[corner].Ceiling, Allocated(corner));

    private Solution AtCorner(int corner) =>
        new(Filling.Pounds(Problem, corners[corner]), CornerTheta(corner), corners[corner].Ceiling, Allocated(corner), corner > noWaste);

    /// <summary>The most equitable point that ships so many pounds. Up to no-waste, pounds are linear in the ceiling along each edge.</summary>
    private Solution Shipping(double pounds)
    {
        int above = FirstCorner(noWaste, corner => corners[corner].Served >= pounds);
        if (above == 0)
        {
            return AtCorner(0);
        }

        (Corner from, Corner to) = (corners[above - 1], corners[above]);
        return AtCeiling(double.Lerp(from.Ceiling, to.Ceiling, (pounds - from.Served) / (to.Served - from.Served)));
    }

    /// <summary>The point between equitable and no-waste whose highest fill rate is nearest to a ceiling.</summary>
    private Solution AtCeiling(double ceiling)
    {
        int above = FirstCorner(noWaste, corner => corners[corner].Ceiling * (1 + Sweep.SameCeiling) >= ceiling);
        if (above == 0 || corners[above].Ceiling <= ceiling * (1 + Sweep.SameCeiling))
        {
            return AtCorner(above);
        }

        double[] pounds = Filling.Pounds(Problem, corners[above] with { Ceiling = ceiling });
        return new Solution(pounds, EdgeTheta(above - 1), ceiling, Math.Min(CompensatedSum.Of(pounds), Problem.Supply), false);
    }

    /// <summary>Bisects for the first corner that passes a test which all later ones pass too; the last one if none does.</summary>
    private static int FirstCorner(int last, Func<int, bool> passes)
    {
        int first = 0;
        while (first < last)
        {
            int middle = (first + last) / 2;
            (first, last) = passes(middle) ? (first, middle) : (middle + 1, last);
        }

        return first;
    }
}
