using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning.Metric;

/// <summary>The part of a lot that nobody keeps, both as stored and as planned: in hundredths of a pound and of a kilogram.</summary>
internal sealed class MetricLot
{
    /// <summary>What one case weighs, in hundredths of a pound.</summary>
    private readonly decimal caseWeight;

    public MetricLot(PlanLot lot, Pounds kept)
    {
        Stored = (lot.Pounds - kept).Hundredths;
        if (lot.CasePounds is not Pounds each)
        {
            Planned = MetricPlanning.Read(new Pounds(Stored)).Hundredths;
            return;
        }

        decimal? metric = Kilograms.OfMetricCase(each);
        decimal cases = Kilograms.Cases(new Pounds(Stored), each);
        caseWeight = Stored % each.Hundredths == 0 ? each.Hundredths : metric ?? each.Hundredths;

        // Any other case is rounded up, so that many of them cannot pass a limit unseen.
        long size = metric is null
            ? (long)Math.Ceiling(each.Hundredths / Formatter.PoundsPerKilogram)
            : MetricPlanning.Nearest(each).Hundredths;
        long whole = (long)(decimal.IsInteger(cases) ? cases : Stored / caseWeight);
        long broken = decimal.IsInteger(cases) ? 0 : (long)Math.Round((Stored - (whole * caseWeight)) / Formatter.PoundsPerKilogram);
        (CaseSize, HasBrokenCase) = (new Pounds(size), !decimal.IsInteger(cases));
        Planned = (whole * size) + Math.Min(broken, size - 1);
    }

    public long Stored { get; }

    public long Planned { get; }

    /// <summary>In hundredths of a kilogram. Null for loose food.</summary>
    public Pounds? CaseSize { get; }

    /// <summary>If so, a line weighs what its cases do. Otherwise it is its proportion of the lot, so that no crumb is left.</summary>
    public bool HasBrokenCase { get; }

    /// <summary>The unrounded hundredths of a pound in a planned amount.</summary>
    public decimal ToStored(long planned) => HasBrokenCase && CaseSize is Pounds size
        ? (decimal)planned / size.Hundredths * caseWeight
        : planned * (decimal)Stored / Math.Max(1, Planned);

    /// <summary>The planned amount that a line of an earlier plan stood for.</summary>
    public long ToPlanned(long stored) => CaseSize is Pounds size
        ? (long)Math.Round(stored / caseWeight) * size.Hundredths
        : (long)Math.Round(stored * (decimal)Planned / Math.Max(1, Stored));
}
