using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Operations;

namespace PbPortal.Web.Hosting;

/// <summary>
/// What an operator can watch: the log, the health check and, only if asked for, metrics. There are no traces.
/// </summary>
internal static class Monitoring
{
    private const string EndpointKey = "Metrics:Endpoint";
    private const string FormatterKey = "Logging:Console:FormatterName";

    private static readonly string[] Meters =
    [
        CastingMetrics.MeterName,
        "Microsoft.AspNetCore.Hosting",
        "Microsoft.AspNetCore.RateLimiting",
        "System.Runtime",
    ];

    public static void AddMonitoring(this WebApplicationBuilder builder)
    {
        CheckSettings(builder.Configuration);
        builder.Services.Configure<ConsoleLoggerOptions>(console =>
            console.LogToStandardErrorThreshold = LogLevel.Trace
        );
        builder.Services.AddHealthChecks().AddCheck<PortalHealth>("database", timeout: TimeSpan.FromSeconds(5));

        var endpoint = builder.Configuration[EndpointKey];
        if (!string.IsNullOrEmpty(endpoint))
        {
            ExportMetrics(builder.Services, ParseEndpoint(endpoint));
        }
    }

    private static Uri ParseEndpoint(string setting)
    {
        if (Uri.TryCreate(setting, UriKind.Absolute, out var endpoint) && endpoint.Scheme is "http" or "https")
        {
            return endpoint;
        }

        throw new OperatorException(
            $"{EndpointKey} must be an OTLP address such as http://localhost:4318/v1/metrics, but is '{setting}'."
        );
    }

    private static void ExportMetrics(IServiceCollection services, Uri endpoint)
    {
        services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("pbportal"))
            .WithMetrics(metrics => metrics.AddMeter(Meters).AddOtlpExporter(SendToEndpoint));

        void SendToEndpoint(OtlpExporterOptions exporter)
        {
            exporter.Endpoint = endpoint;
            exporter.Protocol = OtlpExportProtocol.HttpProtobuf;
        }
    }

    /// <summary>The framework would ignore these mistakes, or fail without naming the key.</summary>
    private static void CheckSettings(ConfigurationManager settings)
    {
        List<string> problems = [.. LoggingProblems(settings), .. MetricsProblems(settings)];
        if (problems.Count > 0)
        {
            throw new OperatorException(string.Join(Environment.NewLine, problems));
        }
    }

    private static IEnumerable<string> LoggingProblems(ConfigurationManager settings)
    {
        foreach (var (key, value) in settings.GetSection("Logging").AsEnumerable())
        {
            var setsLevel = key.Contains(":LogLevel:", StringComparison.OrdinalIgnoreCase);
            if (setsLevel && !string.IsNullOrEmpty(value) && !Enum.TryParse<LogLevel>(value, ignoreCase: true, out _))
            {
                yield return $"{key} must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}, but is '{value}'.";
            }
        }

        var formatter = settings[FormatterKey];
        if (!string.IsNullOrEmpty(formatter) && formatter.ToUpperInvariant() is not ("SIMPLE" or "JSON" or "SYSTEMD"))
        {
            yield return $"{FormatterKey} must be simple, json or systemd, but is '{formatter}'.";
        }
    }

    private static IEnumerable<string> MetricsProblems(ConfigurationManager settings)
    {
        foreach (var setting in settings.GetSection("Metrics").GetChildren())
        {
            if (!setting.Path.Equals(EndpointKey, StringComparison.OrdinalIgnoreCase))
            {
                yield return $"{setting.Path} is not a setting. The only one under Metrics is {EndpointKey}.";
            }
        }
    }
}
