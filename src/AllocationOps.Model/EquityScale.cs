namespace AllocationOps.Model;

internal enum InequityMeasure
{
    Gini,
    Cv,
    Variance,
    Mad,
    Range,
}

/// <summary>
/// Turns inequity into equity, as the paper does. The Gini is taken from 1 as it is. The other measures have no upper end, so they are first
/// scaled to run from 0 to 1 over all the points that are shown together.
/// </summary>
internal sealed class EquityScale(InequityMeasure measure, IReadOnlyCollection<Metrics> shown)
{
    private readonly (double Least, double Most) fillRates = Ends(measure, shown.Select(point => point.Inequity.FillRates));
    private readonly (double Least, double Most) utilizations = Ends(measure, shown.Select(point => point.Inequity.Utilizations));

    public double Equity(Metrics point) => Scaled(point.Inequity.FillRates, fillRates);

    public double Utiloquity(Metrics point) => Scaled(point.Inequity.Utilizations, utilizations);

    private static (double Least, double Most) Ends(InequityMeasure measure, IEnumerable<Spread> spreads) => measure == InequityMeasure.Gini
        ? (0, 1)
        : (spreads.Min(spread => Value(measure, spread)), spreads.Max(spread => Value(measure, spread)));

    private static double Value(InequityMeasure measure, Spread spread) => measure switch
    {
        InequityMeasure.Gini => spread.Gini,
        InequityMeasure.Cv => spread.CoefficientOfVariation,
        InequityMeasure.Variance => spread.Variance,
        InequityMeasure.Mad => spread.MeanAbsoluteDeviation,
        _ => spread.Range,
    };

    // Points that differ only by a solver's rounding are equal, not the two ends of a scale.
    private double Scaled(Spread spread, (double Least, double Most) ends) =>
        ends.Most - ends.Least > 1e-12 ? 1 - ((Value(measure, spread) - ends.Least) / (ends.Most - ends.Least)) : 1;
}
