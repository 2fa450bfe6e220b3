using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Mail;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Account;

/// <summary>Asking for a link that sets a password, and using one.</summary>
internal static class LinkEndpoints
{
    public static Outcome Mismatch { get; } = Outcome.Refused("The two new passwords differ.");

    public static void MapPasswordLinks(this RouteGroupBuilder account)
    {
        account.MapGet("/forgotten", (IOptions<MailOptions> mail) =>
            Page.Show<ForgottenPage>(new { SendsMail = mail.Value.IsConfigured })
        );
        account.MapPost("/forgotten", AskAsync);
        account.MapGet("/link", async (string? token, PasswordLinks links) =>
            Form(await links.FindAsync(token), token, null, null)
        );
        account.MapPost("/link", RedeemAsync);
    }

    private static async Task<IResult> AskAsync(PostedForm form, PasswordLinks links, IOptions<MailOptions> mail)
    {
        if (!form.IsGenuine)
        {
            return Page.Show<ForgottenPage>(
                new { SendsMail = mail.Value.IsConfigured, Outcome = PostedForm.Stale },
                StatusCodes.Status400BadRequest
            );
        }

        await links.RequestResetAsync(form["email"]);
        return Page.Show<ForgottenPage>(new { SendsMail = mail.Value.IsConfigured, Outcome = Outcome.Done });
    }

    private static async Task<IResult> RedeemAsync(HttpContext http, PostedForm form, PasswordLinks links)
    {
        var check =
            !form.IsGenuine ? PostedForm.Stale
            : form["password"] != form["again"] ? Mismatch
            : Outcome.Done;
        var outcome = check.Succeeded
            ? await links.RedeemAsync(form["token"], form["email"], form["password"])
            : check.With<StaffUser>(null);
        if (!outcome.Succeeded)
        {
            return Form(await links.FindAsync(form["token"]), form["token"], form["email"], outcome);
        }

        // A mailbox alone must not get past the second factor.
        if (outcome.Value.TwoFactorEnabled)
        {
            return TypedResults.LocalRedirect("/account/sign-in?done=1");
        }

        await StaffCookie.SignInAsync(http, outcome.Value);
        return TypedResults.LocalRedirect("/admin");
    }

    private static IResult Form(LinkOffer? offer, string? token, string? email, Outcome? refusal) =>
        offer is null
            ? Page.Show<SpentLinkPage>(status: StatusCodes.Status410Gone)
            : Page.Show<NewPasswordPage>(
                new
                {
                    Offer = offer,
                    Token = token,
                    Email = email,
                    Outcome = refusal,
                },
                refusal is null ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest
            );
}
