namespace AllocationOps.Optimization.Studies;

/// <summary>Readings of the paper's "standard deviations" of the nominal demand vector.</summary>
internal enum Variability
{
    /// <summary>Each agency varies round its own demand, by a share of that demand.</summary>
    Agency,

    /// <summary>Each agency varies round its own demand, by a share of the standard deviation between agencies.</summary>
    Network,

    /// <summary>All agencies are drawn round the mean demand, by a share of the standard deviation between agencies.</summary>
    Spread,
}

internal enum DrawnCapacities
{
    /// <summary>Capacities stay as they are.</summary>
    Fixed,

    /// <summary>Each capacity stays the same share of the agency's demand.</summary>
    Ratio,
}

/// <summary>Readings of the paper's price of equity, which is one figure for a whole frontier.</summary>
internal enum PriceReading
{
    /// <summary>The slope from efficient to equitable.</summary>
    Ends,

    /// <summary>The slope from no-waste to equitable.</summary>
    NoWaste,

    /// <summary>The mean slope of those of the paper's 50 steps of θ that gain equity.</summary>
    Steps,
}

internal sealed record StudyOptions
{
    public int Draws { get; init; } = 1000;

    public int Seed { get; init; } = 1;

    public double Low { get; init; } = 0.2;

    public double High { get; init; } = 1.8;

    public Variability Variability { get; init; }

    public DrawnCapacities Capacities { get; init; }

    public PriceReading Price { get; init; } = PriceReading.Steps;
}
