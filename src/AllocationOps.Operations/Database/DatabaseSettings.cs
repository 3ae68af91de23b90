namespace AllocationOps.Operations.Database;

internal enum DatabaseProvider
{
    Sqlite,
}

internal sealed class DatabaseSettings
{
    public DatabaseProvider Provider { get; init; }

    public string ConnectionString { get; init; } = "";

    public IEnumerable<string> Problems()
    {
        if (Provider == DatabaseProvider.Sqlite && ConnectionString.Length > 0)
        {
            yield return "Database:ConnectionString is set, but SQLite keeps its file in the data folder. Remove the setting.";
        }
    }
}
