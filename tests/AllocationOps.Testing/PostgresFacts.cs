using Xunit;

namespace AllocationOps.Testing;

/// <summary>A test that needs a PostgreSQL server, and is skipped with the reason where none is to be had.</summary>
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = PostgresServer.SkipReason;
}

/// <summary>A test that needs a <see cref="LocalPostgres"/> of its own, or PostgreSQL's programs.</summary>
internal sealed class LocalPostgresFactAttribute : FactAttribute
{
    public LocalPostgresFactAttribute() => Skip = LocalPostgres.SkipReason;
}
