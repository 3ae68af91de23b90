using AllocationOps.Data.Records;
using DotNet.Testcontainers.Configurations;
using Npgsql;
using Testcontainers.PostgreSql;

namespace AllocationOps.Testing;

/// <summary>
/// The PostgreSQL server that a test process shares: the one that TEST_POSTGRES names, else a private one from the local initdb,
/// else a container where Docker answers.
/// </summary>
internal static class PostgresServer
{
    private static readonly string? Given = Environment.GetEnvironmentVariable("TEST_POSTGRES") is { Length: > 0 } text ? text : null;
    private static readonly Lazy<string> Shared = new(Start);

    /// <summary>Held here because the server stops once the object is collected.</summary>
    private static readonly Lazy<LocalPostgres> Local = new(() => new LocalPostgres());

    /// <summary>Why tests that need a server are skipped. With TEST_POSTGRES_REQUIRED set they never are, and fail instead.</summary>
    public static string? SkipReason => IsRequired || Given is not null || LocalPostgres.IsInstalled || DockerAnswers
        ? null
        : "No PostgreSQL: set TEST_POSTGRES to a connection string, install PostgreSQL's initdb, or start Docker.";

    public static bool IsRequired => Environment.GetEnvironmentVariable("TEST_POSTGRES_REQUIRED") is { Length: > 0 };

    private static bool DockerAnswers => TestcontainersSettings.OS.DockerEndpointAuthConfig is not null;

    /// <summary>The connection string of a new, empty database.</summary>
    public static string CreateDatabase()
    {
        string name = $"allocops_test_{Guid.NewGuid():N}";
        Execute(Shared.Value, $"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(Shared.Value) { Database = name }.ToString();
    }

    public static void DropDatabase(string connectionString) =>
        Execute(Shared.Value, $"DROP DATABASE {new NpgsqlConnectionStringBuilder(connectionString).Database} WITH (FORCE)");

    public static void Execute(string connectionString, string sql)
    {
        using var connection = new NpgsqlConnection($"{connectionString};Pooling=false;Command Timeout=120;Timeout=60");
        connection.Open();
        connection.Execute(sql);
    }

    private static string Start()
    {
        if (Given is not null)
        {
            return Given;
        }

        if (LocalPostgres.IsInstalled)
        {
            return Local.Value.ConnectionString;
        }

        if (!DockerAnswers)
        {
            throw new InvalidOperationException("These tests need PostgreSQL, and there is no TEST_POSTGRES, initdb or Docker.");
        }

        // Testcontainers removes the container when this process ends.
        PostgreSqlContainer container = new PostgreSqlBuilder("postgres:17").Build();
        Task.Run(() => container.StartAsync()).GetAwaiter().GetResult();
        return container.GetConnectionString();
    }
}
