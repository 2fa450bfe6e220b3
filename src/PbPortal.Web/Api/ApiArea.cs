using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using PbPortal.Elections;

namespace PbPortal.Web.Api;

/// <summary>The read-only JSON API and its OpenAPI document.</summary>
internal static class ApiArea
{
    private const string Version = ElectionPaths.ApiVersion;

    private const string Description =
        "Elections, projects, results and transcripts. "
        + "Money is in currency units, not hundredths. A share is a fraction of 1.";

    public static void AddApi(this IServiceCollection services)
    {
        services.AddSingleton<ApiEndpoints>();

        // Otherwise the document would allow a string wherever there is a number.
        services.ConfigureHttpJsonOptions(options =>
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict
        );
        services.AddOpenApi(Version, ConfigureDocument);
    }

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi("/api/{documentName}/openapi.json");
        var elections = app.MapGroup(ElectionPaths.Routes.Api).WithTags("Elections").AddEndpointFilter(AllowAnyOrigin);
        app.Services.GetRequiredService<ApiEndpoints>().Map(elections);
    }

    private static void ConfigureDocument(OpenApiOptions options)
    {
        options.ShouldInclude = endpoint =>
            endpoint.RelativePath is { } path && path.StartsWith($"api/{Version}/", StringComparison.Ordinal);
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info.Title = "PbPortal";
                document.Info.Description = Description;
                document.Servers = [new() { Url = "/" }];
                return Task.CompletedTask;
            }
        );
    }

    private static ValueTask<object?> AllowAnyOrigin(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        context.HttpContext.Response.Headers.AccessControlAllowOrigin = "*";
        return next(context);
    }
}
