using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>
/// The link under a mailing. As RFC 8058 asks, a GET changes nothing, since scanners follow links, and a POST needs no
/// cookie and is not redirected.
/// </summary>
internal static class UnsubscribeEndpoints
{
    public static void MapUnsubscribe(this IEndpointRouteBuilder routes) =>
        routes
            .MapMethods(ElectionPaths.Routes.Unsubscribe, [HttpMethods.Get, HttpMethods.Post], AnswerAsync)
            .ExcludeFromDescription();

    private static async Task<IResult> AnswerAsync(
        HttpContext http,
        string token,
        Unsubscriptions unsubscriptions,
        ElectionCatalog catalog
    )
    {
        if (unsubscriptions.Read(token) is not { } wish || await catalog.GetAsync(wish.ElectionId) is not { } election)
        {
            return TypedResults.NotFound();
        }

        if (!HttpMethods.IsPost(http.Request.Method))
        {
            var isUnsubscribed = await unsubscriptions.HasAsync(wish);
            return Page.Show(new UnsubscribePage { Election = election, IsUnsubscribed = isUnsubscribed });
        }

        var form = await PostedForm.ReadOrEmptyAsync(http);
        if (form["do"] == UnsubscribePage.Resubscribe)
        {
            await unsubscriptions.RemoveAsync(wish);
            return Page.Show(new UnsubscribePage { Election = election, HasResubscribed = true });
        }

        await unsubscriptions.AddAsync(wish);
        return Page.Show(new UnsubscribePage { Election = election, IsUnsubscribed = true });
    }
}
