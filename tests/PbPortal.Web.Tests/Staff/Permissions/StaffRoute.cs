using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace PbPortal.Web.Tests.Staff.Permissions;

/// <summary>
/// One method of a route that asks for a sign-in, or is under /admin or /account even if it does not.
/// </summary>
internal sealed partial record StaffRoute(string Method, string Path)
{
    /// <summary>It stands for all of the framework's own routes.</summary>
    private const string OpenCircuit = "/_blazor/negotiate";

    /// <summary>As <see cref="PermissionTable"/> lists it.</summary>
    public string Name => Path == OpenCircuit ? "/_blazor" : Path;

    public static List<StaffRoute> AllOf(TestPortal portal)
    {
        var routes = new List<StaffRoute>();
        foreach (var endpoint in portal.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>())
        {
            var path = "/" + Constraint().Replace(endpoint.RoutePattern.RawText!, "").Trim('/').ToLowerInvariant();
            if (path.StartsWith("/_", StringComparison.Ordinal) && path != OpenCircuit)
            {
                continue;
            }

            var asksForSignIn = endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null;
            if (asksForSignIn || path.Split('/')[1] is "admin" or "account")
            {
                var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [HttpMethods.Post];
                routes.AddRange(methods.Select(method => new StaffRoute(method, path)));
            }
        }

        return routes;
    }

    public HttpRequestMessage RequestFor(SampleElection sample)
    {
        var address = new StringBuilder(Path)
            .Replace("{slug}", sample.Election.Slug)
            .Replace("{budgetid}", $"{sample.Budget.Id}")
            .Replace("{projectid}", $"{sample.Budget.Projects[0].Id}")
            .Replace("{batchid}", $"{sample.Batch}");
        return new HttpRequestMessage(new HttpMethod(Method), $"{address}?election={sample.Election.Id}")
        {
            Content = HttpMethods.IsPost(Method) ? new FormUrlEncodedContent([]) : null,
        };
    }

    [GeneratedRegex(":[a-z]+")]
    private static partial Regex Constraint();
}
