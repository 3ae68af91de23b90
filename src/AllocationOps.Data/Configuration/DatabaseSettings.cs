using Npgsql;

namespace AllocationOps.Data.Configuration;

internal enum DatabaseProvider
{
    Sqlite,
    Postgres,
}

internal sealed class DatabaseSettings
{
    private const string Example = "\"Host=db.example.org;Database=allocops;Username=allocops;Password=...\"";

    public DatabaseProvider Provider { get; init; }

    /// <summary>It holds a password, so no message may quote it.</summary>
    public string ConnectionString { get; init; } = "";

    /// <summary>How long a change waits for its turn.</summary>
    public int WaitSeconds { get; init; }

    /// <summary>How many automatic backups of each kind are kept. With 0 none is made after a scheduled run.</summary>
    public int KeepBackups { get; init; }

    public IEnumerable<SettingProblem> Problems()
    {
        if (Provider == DatabaseProvider.Sqlite && ConnectionString.Length > 0)
        {
            yield return new("Database:ConnectionString",
                $"is set, but SQLite keeps its file in the data folder. Remove it, or set Database:Provider to postgres.");
        }

        if (Provider == DatabaseProvider.Postgres && !NamesAServer(ConnectionString))
        {
            yield return new("Database:ConnectionString",
                $"is missing or cannot be read. Write it as {Example}, with a value that holds \";\" in quotes.");
        }

        if (WaitSeconds is < 1 or > 86_400)
        {
            yield return SettingProblem.InValue("Database:WaitSeconds",
                $"{WaitSeconds} is out of range. Write a number from 1 to 86400.");
        }

        if (KeepBackups < 0)
        {
            yield return SettingProblem.InValue("Database:KeepBackups",
                $"{KeepBackups} is negative. Write how many to keep, or 0 for none after scheduled runs.");
        }
    }

    private static bool NamesAServer(string connectionString)
    {
        try
        {
            return !string.IsNullOrWhiteSpace(new NpgsqlConnectionStringBuilder(connectionString).Host);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            return false;
        }
    }
}
