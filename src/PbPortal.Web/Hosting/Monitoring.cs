using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using PbPortal.Elections;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Hosting;

/// <summary>What an operator can watch: the log, the health check and, only if asked for, metrics. There are no traces.</summary>
internal static class Monitoring
{
    private const string EndpointKey = "Metrics:Endpoint";

    public static void AddMonitoring(this WebApplicationBuilder builder)
    {
        builder.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddHealthChecks().AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(5));
        if (builder.Configuration[EndpointKey] is not { Length: > 0 } setting)
        {
            return;
        }

        if (!Uri.TryCreate(setting, UriKind.Absolute, out var endpoint) || endpoint.Scheme is not ("http" or "https"))
        {
            throw new OperatorException($"{EndpointKey} must be an OTLP address such as http://localhost:4318/v1/metrics, but is '{setting}'.");
        }

        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("pbportal"))
            .WithMetrics(metrics => metrics
                .AddMeter(CastingMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
                .AddOtlpExporter(exporter => (exporter.Endpoint, exporter.Protocol) = (endpoint, OtlpExportProtocol.HttpProtobuf)));
    }
}
