namespace PbPortal.Web.Hosting;

internal static class HeadRequests
{
    /// <summary>
    /// Routing, in which a HEAD finds whatever a GET would. It is a HEAD again before anything answers, so the server
    /// sends no body.
    /// </summary>
    public static void UseRoutingWithHead(this WebApplication app)
    {
        app.Use(AsGetAsync);
        app.UseRouting();
        app.Use(AsHeadAgainAsync);
    }

    private static Task AsGetAsync(HttpContext http, RequestDelegate next)
    {
        if (HttpMethods.IsHead(http.Request.Method))
        {
            http.Items[typeof(HeadRequests)] = true;
            http.Request.Method = HttpMethods.Get;
        }

        return next(http);
    }

    private static Task AsHeadAgainAsync(HttpContext http, RequestDelegate next)
    {
        if (http.Items.ContainsKey(typeof(HeadRequests)))
        {
            http.Request.Method = HttpMethods.Head;
        }

        return next(http);
    }
}
