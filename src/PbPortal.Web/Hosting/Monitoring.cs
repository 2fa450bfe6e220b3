using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Hosting;

/// <summary>
/// What an operator can watch: the log, the health check and, only if asked for, metrics. There are no traces.
/// </summary>
internal static class Monitoring
{
    private const string EndpointKey = "Metrics:Endpoint";
    private const string FormatterKey = "Logging:Console:FormatterName";

    public static void AddMonitoring(this WebApplicationBuilder builder)
    {
        if (Problems(builder.Configuration).ToList() is { Count: > 0 } problems)
        {
            throw new OperatorException(string.Join(Environment.NewLine, problems));
        }

        builder.Services.Configure<ConsoleLoggerOptions>(console =>
            console.LogToStandardErrorThreshold = LogLevel.Trace
        );
        builder.Services.AddHealthChecks().AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(5));
        if (builder.Configuration[EndpointKey] is not { Length: > 0 } setting)
        {
            return;
        }

        if (!Uri.TryCreate(setting, UriKind.Absolute, out var endpoint) || endpoint.Scheme is not ("http" or "https"))
        {
            throw new OperatorException(
                $"{EndpointKey} must be an OTLP address such as http://localhost:4318/v1/metrics, but is '{setting}'."
            );
        }

        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("pbportal"))
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(
                        CastingMetrics.MeterName,
                        "Microsoft.AspNetCore.Hosting",
                        "Microsoft.AspNetCore.RateLimiting",
                        "System.Runtime"
                    )
                    .AddOtlpExporter(exporter =>
                        (exporter.Endpoint, exporter.Protocol) = (endpoint, OtlpExportProtocol.HttpProtobuf)
                    )
            );
    }

    /// <summary>The framework would ignore these, or fail without naming the key.</summary>
    private static IEnumerable<string> Problems(ConfigurationManager settings)
    {
        foreach (
            var (key, value) in settings
                .GetSection("Logging")
                .AsEnumerable()
                .Where(setting => setting.Value is { Length: > 0 })
        )
        {
            if (
                key.Contains(":LogLevel:", StringComparison.OrdinalIgnoreCase)
                && !Enum.TryParse<LogLevel>(value, ignoreCase: true, out _)
            )
            {
                yield return $"{key} must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}, but is '{value}'.";
            }
        }

        if (
            settings[FormatterKey] is { Length: > 0 } name
            && name.ToUpperInvariant() is not ("SIMPLE" or "JSON" or "SYSTEMD")
        )
        {
            yield return $"{FormatterKey} must be simple, json or systemd, but is '{name}'.";
        }

        foreach (
            var setting in settings
                .GetSection("Metrics")
                .GetChildren()
                .Where(one => !one.Path.Equals(EndpointKey, StringComparison.OrdinalIgnoreCase))
        )
        {
            yield return $"{setting.Path} is not a setting. The only one under Metrics is {EndpointKey}.";
        }
    }
}
