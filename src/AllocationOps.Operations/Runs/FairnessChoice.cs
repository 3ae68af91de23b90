using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Runs;

/// <summary>One of the fairness settings that a manager can turn on and off in the console.</summary>
/// <param name="IsLocked">A file or a variable sets it, so the console cannot.</param>
internal sealed record FairnessSwitch(string Key, string Name, int RecommendedDays, int Days, bool IsLocked)
{
    public bool IsOn => Days > 0;

    /// <summary>What it is tried with, and turned on with.</summary>
    public int DaysWhenOn => IsOn ? Days : RecommendedDays;
}

/// <summary>The fairness settings in force: those of the files and variables, or else those saved in the console.</summary>
internal sealed record FairnessChoice(FairnessSwitch CatchUp, FairnessSwitch Steady, double Floor)
{
    public FairnessSettings Settings => new() { CatchUpDays = CatchUp.Days, Floor = Floor, SteadyDays = Steady.Days };

    public static FairnessChoice InForce(Installation bank, FoodBankDb db)
    {
        FairnessSwitch Read(string key, string name, int recommended, int configured)
        {
            bool locked = bank.Overrides(key);
            int days = !locked && int.TryParse(db.Recall(key), out int saved) ? saved : configured;
            return new FairnessSwitch(key, name, recommended, days, locked);
        }

        FairnessSettings settings = bank.Settings.Fairness;
        return new FairnessChoice(
            Read("Fairness:CatchUpDays", "catch-up", 365, settings.CatchUpDays),
            Read("Fairness:SteadyDays", "a steady supply", 28, settings.SteadyDays),
            settings.Floor);
    }

    /// <summary>Later runs use it at once. Runs already made stay as they are.</summary>
    public static FairnessSwitch Turn(Installation bank, Func<FairnessChoice, FairnessSwitch> which, bool on, string actor) => bank.Store.Write(db =>
    {
        FairnessSwitch setting = which(InForce(bank, db));
        if (setting.IsLocked)
        {
            throw new InputException($"{setting.Key} is set in the settings file or by a variable. Change it or remove it there.");
        }

        if (setting.IsOn == on)
        {
            return setting;
        }

        int days = on ? setting.RecommendedDays : 0;
        db.Remember(setting.Key, $"{days}");
        AuditLog.Record(bank, db, actor, on ? $"Turned on {setting.Name}, over {days} days." : $"Turned off {setting.Name}.");
        return setting with { Days = days };
    });
}
