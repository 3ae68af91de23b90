using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace AllocationOps.App.Worker;

internal static class Observability
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

    /// <summary>Logs go to standard error, in the format that Logging:Console:FormatterName names. Nothing is exported unless an endpoint is set.</summary>
    public static void AddLogsAndTelemetry(this WebApplicationBuilder builder, Terminal terminal)
    {
        builder.Services.Remove(builder.Services.Single(service => service.ImplementationType == typeof(ConsoleLoggerProvider)));
        builder.Services.AddSingleton<ILoggerProvider>(services => new TerminalLogs(TextWriter.Synchronized(terminal.Error), Formatter(services)));
        builder.Services.Configure<SimpleConsoleFormatterOptions>(lines =>
            (lines.SingleLine, lines.ColorBehavior, lines.TimestampFormat) = (true, LoggerColorBehavior.Disabled, lines.TimestampFormat ?? "yyyy-MM-dd HH:mm:ss "));
        builder.Services.Configure<JsonConsoleFormatterOptions>(json => (json.TimestampFormat, json.UseUtcTimestamp) = (json.TimestampFormat ?? "O", true));

        if (terminal.Variables.GetValueOrDefault(EndpointVariable) is not { Length: > 0 } endpoint)
        {
            return;
        }

        if (!Uri.TryCreate(endpoint, UriKind.Absolute, out Uri? url) || url.Scheme is not ("http" or "https"))
        {
            throw new InputException($"{EndpointVariable} is not a web address. Write it as http://127.0.0.1:4317, or unset it.");
        }

        builder.Configuration.AddInMemoryCollection(terminal.Variables.Where(pair => pair.Key.StartsWith("OTEL_", StringComparison.Ordinal))!);

        // Requests are counted but not traced, because the address of an agency's page is its key.
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("allocops", serviceVersion: ProgramInfo.Version).AddEnvironmentVariableDetector())
            .WithTracing(tracing => tracing.AddSource(Telemetry.Name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "System.Runtime", "Microsoft.AspNetCore.Hosting"))
            .WithLogging(null, logs => logs.IncludeFormattedMessage = true)
            .UseOtlpExporter();
    }

    private static ConsoleFormatter Formatter(IServiceProvider services)
    {
        string name = services.GetRequiredService<IOptions<ConsoleLoggerOptions>>().Value.FormatterName ?? ConsoleFormatterNames.Simple;
        return services.GetServices<ConsoleFormatter>().FirstOrDefault(formatter => formatter.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"Logging:Console:FormatterName: \"{name}\" will not do. Use simple, json or systemd.");
    }

    /// <summary>.NET's console formats, written to the command's own standard error.</summary>
    [ProviderAlias("Console")]
    private sealed class TerminalLogs(TextWriter output, ConsoleFormatter formatter) : ILoggerProvider
    {
        public ILogger CreateLogger(string categoryName) => new Category(categoryName, output, formatter);

        public void Dispose() => output.Flush();
    }

    private sealed class Category(string name, TextWriter output, ConsoleFormatter format) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            using var line = new StringWriter();
            format.Write(new LogEntry<TState>(logLevel, name, eventId, state, exception, formatter), null, line);
            output.Write(Screen.Printable(line.ToString()));
        }
    }
}
