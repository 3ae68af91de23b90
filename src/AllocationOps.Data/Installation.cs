using AllocationOps.Data.Configuration;
using AllocationOps.Model.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Data;

/// <summary>One food bank's settings, folder, clock and database: all that an operation needs. Safe to share between threads.</summary>
internal sealed class Installation
{
    public Installation(DataFolder folder, IReadOnlyDictionary<string, string> variables, TimeProvider time, ILoggerFactory logs)
    {
        (Settings, Configuration) = SettingsLoader.Load(folder, variables);
        Folder = folder;
        Time = time;
        Logs = logs;
        Zone = Settings.FoodBank.Zone();
        Store = new Store(this);
    }

    public DataFolder Folder { get; }

    public Settings Settings { get; }

    /// <summary>The settings unbound, for the sections that the host reads itself.</summary>
    public IConfiguration Configuration { get; }

    public TimeProvider Time { get; }

    public TimeZoneInfo Zone { get; }

    /// <summary>The host puts its own here when it starts.</summary>
    public ILoggerFactory Logs { get; set; }

    public Store Store { get; }

    public Formatter Format => new(Settings.FoodBank.Unit);

    public DateTime UtcNow => Time.GetUtcNow().UtcDateTime;

    public DateOnly Today => DateOnly.FromDateTime(Local(UtcNow));

    /// <summary>Whether the data folder's file or a variable gives this setting, and not only the defaults.</summary>
    public bool Overrides(string key) => SettingsLoader.IsOverridden(Configuration, key);

    public DateTime Local(DateTime utc) => TimeZoneInfo.ConvertTimeFromUtc(utc, Zone);
}
