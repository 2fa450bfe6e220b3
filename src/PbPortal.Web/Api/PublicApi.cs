using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Record;
using PbPortal.Web.Results;

namespace PbPortal.Web.Api;

/// <summary>The read-only JSON API. It needs no sign-in and shows nothing that the public pages do not.</summary>
internal static class PublicApi
{
    private const string Version = "v1";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void AddApi(this IServiceCollection services)
    {
        // Otherwise the document would allow a string wherever there is a number.
        services.ConfigureHttpJsonOptions(options =>
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict
        );
        services.AddOpenApi(Version, options =>
        {
            options.ShouldInclude = endpoint =>
                endpoint.RelativePath?.StartsWith($"api/{Version}/", StringComparison.Ordinal) == true;
            options.AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info.Title = "PbPortal";
                    document.Info.Description =
                        "Elections, projects, results and transcripts. Money is in currency units, not hundredths. A share is a fraction of 1.";
                    document.Servers = [new() { Url = "/" }];
                    return Task.CompletedTask;
                }
            );
        });
    }

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi("/api/{documentName}/openapi.json");
        var api = app.MapGroup($"/api/{Version}/elections").WithTags("Elections").AddEndpointFilter(ForAnyOriginAsync);
        api.MapGet("", ListAsync)
            .Documented<List<ElectionJson>>("listElections", "The elections, latest deadline first.");
        api.MapGet("/{slug}", ElectionAsync)
            .Documented<ElectionJson>("getElection", "One election, with its rules and budgets.")
            .OrNotFound();
        api.MapGet("/{slug}/projects", ProjectsAsync)
            .Documented<List<ProjectJson>>("listProjects", "The projects of all budgets.")
            .OrNotFound();
        api.MapGet("/{slug}/results", ResultsAsync)
            .Documented<ResultsJson>("getResults", "The result. 404 until it is published.")
            .OrNotFound();
        api.MapGet("/{slug}/budgets/{number:int}/transcript", TranscriptAsync)
            .Documented<TranscriptDocument>(
                "getTranscript",
                "Every round of a budget's count. 404 until it is published, and where only winners are."
            )
            .OrNotFound();
    }

    private static RouteHandlerBuilder Documented<T>(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary).Produces<T>().Produces(StatusCodes.Status304NotModified);

    private static void OrNotFound(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status404NotFound);

    private static ValueTask<object?> ForAnyOriginAsync(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        context.HttpContext.Response.Headers.AccessControlAllowOrigin = "*";
        return next(context);
    }

    private static async Task<IResult> ListAsync(ElectionCatalog catalog, TimeProvider clock) =>
        Answer((await catalog.ListAsync()).Select(election => ElectionJson.Of(election, clock.GetUtcNow())).ToList());

    private static async Task<IResult> ElectionAsync(string slug, ElectionCatalog catalog, TimeProvider clock) =>
        await catalog.FindAsync(slug) is { } election
            ? Answer(ElectionJson.Of(election, clock.GetUtcNow()))
            : NoElection();

    private static async Task<IResult> ProjectsAsync(string slug, ElectionCatalog catalog, ResponseCache cache) =>
        await catalog.FindAsync(slug) is { } election
            ? await cache.FileAsync(election, "projects.json", () =>
                Task.FromResult<CachedResponse?>(Answer(ProjectJson.AllOf(election)))
            )
            : NoElection();

    private static Task<IResult> ResultsAsync(
        string slug,
        ElectionCatalog catalog,
        PublishedResults results,
        ResponseCache cache
    ) => PublishedAsync(slug, "results.json", catalog, results, cache, ResultsJson.Of);

    private static async Task<IResult> TranscriptAsync(
        string slug,
        int number,
        ElectionCatalog catalog,
        PublishedResults results,
        ResponseCache cache
    )
    {
        var answer = await PublishedAsync(slug, $"transcript-{number}.json", catalog, results, cache, published =>
            published.BudgetNumbered(number)?.Result.Count is { } count
                ? TranscriptDocument.Of(count.Transcript, count.Analysis)
                : null
        );
        return answer is NotFound
            ? Missing("There is no such budget, or too few voted on it for its count to be published.")
            : answer;
    }

    private static async Task<IResult> PublishedAsync(
        string slug,
        string name,
        ElectionCatalog catalog,
        PublishedResults results,
        ResponseCache cache,
        Func<PublishedElection, object?> select
    ) =>
        await catalog.FindAsync(slug) switch
        {
            null => NoElection(),
            { State: not ElectionState.Published } => Missing("The result is not published yet."),
            var election => await cache.FileAsync(election, name, async () =>
                await results.OfAsync(election) is { } published && select(published) is { } value
                    ? Answer(value)
                    : null
            ),
        };

    private static CachedResponse Answer(object value) =>
        new(JsonSerializer.SerializeToUtf8Bytes(value, Json), CachedResponse.Json);

    private static ProblemHttpResult NoElection() => Missing("There is no such election.");

    private static ProblemHttpResult Missing(string detail) =>
        TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);
}
