using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Account;

/// <summary>Asking for a link that sets a password, and using one.</summary>
internal static class PasswordLinkEndpoints
{
    public static void MapPasswordLinks(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(AdminPaths.ForgottenPassword, ShowForgottenPassword);
        routes.MapPost(AdminPaths.ForgottenPassword, AskForLinkAsync);
        routes.MapGet(AdminPaths.PasswordLink, ShowLinkAsync);
        routes.MapPost(AdminPaths.PasswordLink, SetPasswordAsync);
    }

    private static IResult ShowForgottenPassword(IOptions<MailOptions> mail) =>
        Page.Show(new ForgottenPasswordPage { SendsMail = mail.Value.IsConfigured });

    private static async Task<IResult> AskForLinkAsync(PostedForm form, PasswordLinks links, IOptions<MailOptions> mail)
    {
        var sendsMail = mail.Value.IsConfigured;
        if (!await form.HasValidTokenAsync())
        {
            var page = new ForgottenPasswordPage { SendsMail = sendsMail, Outcome = PostedForm.Stale };
            return Page.Show(page, StatusCodes.Status400BadRequest);
        }

        await links.RequestResetAsync(form["email"]);
        return Page.Show(new ForgottenPasswordPage { SendsMail = sendsMail, Outcome = Outcome.Done });
    }

    /// <summary>Links that version 1.0 sent have their token in the query.</summary>
    private static async Task<IResult> ShowLinkAsync(string? token, PasswordLinks links) =>
        token is null ? Page.Show(new OpenLinkPage()) : await OpenLinkAsync(token, links);

    private static async Task<IResult> OpenLinkAsync(string token, PasswordLinks links)
    {
        var offer = await links.FindAsync(token);
        return offer is null ? ShowSpentLink() : Page.Show(new NewPasswordPage { Offer = offer, Token = token });
    }

    private static async Task<IResult> SetPasswordAsync(HttpContext http, PostedForm form, PasswordLinks links)
    {
        if (form["link"] is { Length: > 0 } link)
        {
            return await OpenLinkAsync(link.Split('#', '=')[^1], links);
        }

        if (!await form.HasValidTokenAsync())
        {
            return await ShowFormAgainAsync(form, links, PostedForm.Stale);
        }

        if (NewPasswordFields.Read(form) is not { } password)
        {
            return await ShowFormAgainAsync(form, links, NewPasswordFields.Mismatch);
        }

        var redeemed = await links.RedeemAsync(form["token"], form["email"], password);
        if (!redeemed.Succeeded)
        {
            return await ShowFormAgainAsync(form, links, redeemed);
        }

        // A mailbox alone must not get past the second factor.
        var user = redeemed.Value;
        if (user.TwoFactorEnabled)
        {
            return TypedResults.LocalRedirect(StaffSignInEndpoints.SignInAfterReset);
        }

        await StaffCookie.SignInAsync(http, user);
        return TypedResults.LocalRedirect(AdminPaths.Home);
    }

    private static async Task<IResult> ShowFormAgainAsync(PostedForm form, PasswordLinks links, Outcome refusal)
    {
        if (await links.FindAsync(form["token"]) is not { } offer)
        {
            return ShowSpentLink();
        }

        var page = new NewPasswordPage
        {
            Offer = offer,
            Token = form["token"],
            Email = form["email"],
            Outcome = refusal,
        };
        return Page.Show(page, StatusCodes.Status400BadRequest);
    }

    private static IResult ShowSpentLink() => Page.Show(new SpentLinkPage(), StatusCodes.Status410Gone);
}
