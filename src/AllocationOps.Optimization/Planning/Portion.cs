using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>The step in which a lot is handed out: a case, a pound or a kilogram.</summary>
internal readonly struct Portion(PlanLot lot, WeightUnit unit)
{
    /// <summary>In hundredths of a pound.</summary>
    private readonly decimal step = (lot.CasePounds, unit) switch
    {
        (Pounds each, WeightUnit.Kg) => Kilograms.OfMetricCase(each) ?? each.Hundredths,
        (Pounds each, _) => each.Hundredths,
        (_, WeightUnit.Kg) => Kilograms.HundredthsOfAPound,
        _ => 100,
    };

    /// <summary>How far apart two stored weights of the same kilograms may be.</summary>
    public static Pounds Slack(WeightUnit unit) => new(unit == WeightUnit.Kg ? 2 : 0);

    public Pounds Times(long count) => new((long)Math.Round(count * step));

    public bool IsWhole(Pounds pounds) => Up(pounds) - Down(pounds) <= Slack(unit);

    /// <summary>The whole portions that fit, and never more than was given.</summary>
    public Pounds Down(Pounds pounds) =>
        pounds <= Pounds.Zero ? Pounds.Zero : Pounds.Min(pounds, Times((long)Math.Floor((pounds + Slack(unit)).Hundredths / step)));

    /// <summary>The whole portions that cover it, and never less than was given.</summary>
    public Pounds Up(Pounds pounds) => Pounds.Max(pounds, Times((long)Math.Ceiling((pounds - Slack(unit)).Hundredths / step)));
}
