using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections.Electorate;

namespace PbPortal.Web.SignIn;

/// <summary>
/// Asking for a mail, typing its code, and following its link. No GET signs anyone in or uses anything up.
/// </summary>
internal static class EmailEndpoints
{
    private const Channels ByEmail = Channels.EmailRoll | Channels.AnyEmail;

    /// <summary>It holds the ids of this browser's latest requests, newest first.</summary>
    private const string Cookie = "pb-mail";

    public static void MapEmailSignIn(this RouteGroupBuilder signIn)
    {
        signIn.MapGet("/email", SignInRequest.For(ByEmail, request => Task.FromResult<IResult>(Redirect(request, ""))));
        signIn.MapPost("/email", SignInRequest.For(ByEmail, AskAsync));
        signIn.MapGet("/mail", SignInRequest.For(ByEmail, request => ShowCodeFormAsync(request)));
        signIn.MapPost("/mail", SignInRequest.For(ByEmail, ByCodeAsync));
        signIn.MapGet("/link", SignInRequest.For(ByEmail, request => Task.FromResult(request.Show<LinkPage>())));
        signIn.MapPost("/link", SignInRequest.For(ByEmail, ByLinkAsync));
    }

    private static RedirectHttpResult Redirect(SignInRequest request, string step) =>
        TypedResults.LocalRedirect(SignInPaths.Of(request.Election, step, request.Next));

    private static async Task<IResult> AskAsync(SignInRequest request)
    {
        var (asked, fault) = await request.IsFreshAsync()
            ? await request
                .Service<EmailSignIn>()
                .RequestAsync(
                    request.Election,
                    request.Field("email"),
                    CultureInfo.CurrentUICulture.TwoLetterISOLanguageName,
                    request.Next,
                    request.Network
                )
            : (null, SignInFault.StaleForm);
        if (asked is not { } id)
        {
            return request.Show<SignInPage>(fault, "email");
        }

        var ids = Asked(request).Prepend(id).Take(EmailSignIn.PerAddress.Most).Select(each => each.ToString("N"));
        request.Http.Response.Cookies.Append(Cookie, string.Join('.', ids), CookieOptions(request));
        return Redirect(request, "/mail");
    }

    private static async Task<IResult> ShowCodeFormAsync(SignInRequest request, SignInFault? fault = null) =>
        await request.Service<EmailSignIn>().AddressOfAsync(request.Election, Asked(request).FirstOrDefault())
            is { } address
            ? request.Show<MailCodePage>(fault, "code", address)
        : fault is null ? Redirect(request, "")
        : request.Show<SignInPage>(SignInFault.Expired);

    private static async Task<IResult> ByCodeAsync(SignInRequest request)
    {
        var result = await request.IsFreshAsync()
            ? await request
                .Service<EmailSignIn>()
                .ByCodeAsync(request.Election, Asked(request), request.Field("code"), request.Token)
            : SignInFault.StaleForm;
        return result.Pass is { } pass
            ? Admit(request, pass, result.Next)
            : await ShowCodeFormAsync(request, result.Fault);
    }

    private static async Task<IResult> ByLinkAsync(SignInRequest request)
    {
        if (!await request.IsFreshAsync())
        {
            return request.Show<LinkPage>(SignInFault.StaleForm, "link");
        }

        var result = await request
            .Service<EmailSignIn>()
            .ByLinkAsync(request.Election, request.Field("link"), request.Token);
        return result.Pass is { } pass ? Admit(request, pass, result.Next) : request.Show<SignInPage>(result.Fault);
    }

    private static IResult Admit(SignInRequest request, VoterPass pass, string? next)
    {
        request.Http.Response.Cookies.Delete(Cookie, CookieOptions(request));
        return request.Admit(pass, next);
    }

    private static List<Guid> Asked(SignInRequest request) =>
        [
            .. (request.Http.Request.Cookies[Cookie] ?? "")
                .Split('.')
                .Take(EmailSignIn.PerAddress.Most)
                .Where(id => Guid.TryParse(id, out _))
                .Select(Guid.Parse),
        ];

    private static CookieOptions CookieOptions(SignInRequest request) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Path = SignInPaths.Of(request.Election),
        };
}
