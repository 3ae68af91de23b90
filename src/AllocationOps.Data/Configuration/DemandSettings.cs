namespace AllocationOps.Data.Configuration;

internal sealed class DemandSettings
{
    public double PoundsPerMeal { get; init; }

    public double MealsPerDay { get; init; }

    /// <summary>The pounds that so many people need over so many days.</summary>
    public decimal PoundsFor(double people, decimal days) => (decimal)people * (decimal)PoundsPerMeal * (decimal)MealsPerDay * days;

    public IEnumerable<SettingProblem> Problems()
    {
        if (PoundsPerMeal is < 0.01 or > 100)
        {
            yield return new("Demand:PoundsPerMeal",
                $"is {PoundsPerMeal}. Use a number from 0.01 to 100, such as 1.2.");
        }

        if (MealsPerDay is < 0.001 or > 10)
        {
            yield return new("Demand:MealsPerDay", $"is {MealsPerDay}. Use a number from 0.001 to 10, such as 1.");
        }
    }
}
