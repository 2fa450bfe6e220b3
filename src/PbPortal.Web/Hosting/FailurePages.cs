using PbPortal.Elections.Access;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Hosting;

/// <summary>Gives every failure that has no page of its own an honest one, in the reader's language.</summary>
internal sealed partial class FailurePages(RequestDelegate next, ILogger<FailurePages> log)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var response = http.Response;
        try
        {
            await next(http);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception failure) when (!response.HasStarted)
        {
            response.Clear();
            response.StatusCode = StatusFor(failure);
            if (response.StatusCode >= StatusCodes.Status500InternalServerError)
            {
                // The route's pattern, because the address itself may hold a code.
                LogFailure((http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText, failure);
            }
        }

        var hasFailed = response.StatusCode >= StatusCodes.Status400BadRequest;
        var hasBody = response.HasStarted || response.ContentType is not null;
        if (hasFailed && !hasBody && IsForPeople(http.Request.Path))
        {
            var page = new FailurePage { Status = response.StatusCode };
            await Page.Show(page, response.StatusCode).ExecuteAsync(http);
        }
    }

    private static int StatusFor(Exception failure) =>
        failure switch
        {
            AccessDeniedException => StatusCodes.Status403Forbidden,
            BadHttpRequestException bad => bad.StatusCode,
            InvalidDataException => StatusCodes.Status400BadRequest,
            _ => DatabaseFaults.IsOutage(failure)
                ? StatusCodes.Status503ServiceUnavailable
                : StatusCodes.Status500InternalServerError,
        };

    private static bool IsForPeople(PathString path) =>
        !path.StartsWithSegments("/api") && !path.StartsWithSegments("/_blazor");

    [LoggerMessage(LogLevel.Error, "A request to {Route} failed.")]
    private partial void LogFailure(string? route, Exception failure);
}
