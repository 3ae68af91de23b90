using System.Data.Common;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;

namespace AllocationOps.Data.Engines;

internal enum Intent
{
    /// <summary>One snapshot. It neither waits for a writer nor holds one up.</summary>
    Read,

    /// <summary>Waits until no other process is writing, and then sees all that they committed.</summary>
    Write,

    /// <summary>A write that may rebuild tables.</summary>
    Migrate,
}

/// <summary>All that differs between SQLite and PostgreSQL.</summary>
internal abstract class DatabaseEngine
{
    /// <summary>Where the database is, fit for a message.</summary>
    public abstract string Place { get; }

    public virtual bool Exists => true;

    /// <summary>Whether the data folder must exist before the database can.</summary>
    public virtual bool NeedsDataFolder => false;

    /// <summary>A query that gives a row if EF Core's table of applied migrations exists.</summary>
    public abstract string HistoryTableQuery { get; }

    /// <summary>A context in an open transaction. Disposing of it takes back whatever was not committed.</summary>
    public abstract FoodBankDb Begin(Intent intent);

    /// <summary>Turns a read that has run no query into a write, if that needs no wait.</summary>
    public abstract bool TryBecomeWriter(FoodBankDb db);

    /// <summary>Called before first use, once the database is known not to be a newer version's.</summary>
    public virtual void Prepare()
    {
    }

    /// <summary>Closes this process's idle connections.</summary>
    public abstract void Disconnect();

    /// <summary>Runs the work, and puts in plain words any failure of the database that the user can remedy.</summary>
    public T Explaining<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (CauseOf(error) is DbException cause && Explain(cause) is Exception plain)
        {
            throw plain;
        }
    }

    /// <summary>Null for a fault of the program's own, such as a broken constraint.</summary>
    protected abstract Exception? Explain(DbException error);

    private static DbException? CauseOf(Exception? error) =>
        error is null or OperationException ? null : error as DbException ?? CauseOf(error.InnerException);
}
