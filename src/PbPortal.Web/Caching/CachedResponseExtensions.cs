namespace PbPortal.Web.Caching;

internal static class CachedResponseExtensions
{
    public static IResult OrNotFound(this CachedResponse? response) => response ?? (IResult)TypedResults.NotFound();
}
