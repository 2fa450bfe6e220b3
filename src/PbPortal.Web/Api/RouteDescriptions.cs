namespace PbPortal.Web.Api;

/// <summary>What the OpenAPI document says about a route.</summary>
internal static class RouteDescriptions
{
    public static RouteHandlerBuilder Returns<TJson>(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary).Produces<TJson>().Produces(StatusCodes.Status304NotModified);

    public static void MayBeNotFound(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status404NotFound);
}
