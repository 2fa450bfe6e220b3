using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Account;

/// <summary>Signing in with a password and then any second factor, and signing out.</summary>
internal static class StaffSignInEndpoints
{
    /// <summary>The sign-in page, saying that her new password is set.</summary>
    public const string SignInAfterReset = AdminPaths.SignIn + "?done=1";

    private const string LockoutWarning = "After five wrong tries an account is locked for 15 minutes.";

    private static readonly Outcome WrongPassword = Outcome.Refused(
        $"The email address or the password is wrong. {LockoutWarning}"
    );

    private static readonly Outcome WrongCode = Outcome.Refused(
        $"This code is wrong or already used. {LockoutWarning}"
    );

    public static void MapStaffSignIn(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(AdminPaths.SignIn, ShowSignIn);
        routes.MapPost(AdminPaths.SignIn, CheckPasswordAsync);
        routes.MapGet(AdminPaths.SignInByProvider, StaffProvider.StartAsync);
        routes.MapPost(AdminPaths.SecondFactor, CheckSecondFactorAsync);
        routes.MapGet(AdminPaths.SignOut, () => Page.Show(new StaffSignOutPage()));
        routes.MapPost(AdminPaths.SignOut, SignOutAsync);
    }

    /// <summary>She has given her password, or the provider has vouched for her.</summary>
    public static async Task<IResult> AfterFirstFactorAsync(HttpContext http, StaffUser user, string next)
    {
        if (!user.TwoFactorEnabled)
        {
            return await SignInAndRedirectAsync(http, user, next);
        }

        var tickets = http.RequestServices.GetRequiredService<SecondFactorTickets>();
        return Page.Show(new SecondFactorPage { Ticket = tickets.Issue(user), Next = next });
    }

    private static IResult ShowSignIn(string? next, string? done) =>
        Page.Show(new StaffSignInPage { Next = next, IsAfterReset = done is not null });

    private static async Task<IResult> CheckPasswordAsync(HttpContext http, PostedForm form, SignInGate gate)
    {
        if (!await form.HasValidTokenAsync())
        {
            return ShowSignInAgain(form, PostedForm.Stale);
        }

        if (await gate.CheckPasswordAsync(form["email"], form["password"]) is not { } user)
        {
            return ShowSignInAgain(form, WrongPassword);
        }

        return await AfterFirstFactorAsync(http, user, form["next"]);
    }

    private static async Task<IResult> CheckSecondFactorAsync(
        HttpContext http,
        PostedForm form,
        SignInGate gate,
        SecondFactorTickets tickets
    )
    {
        if (!await form.HasValidTokenAsync())
        {
            return ShowSignInAgain(form, PostedForm.Stale);
        }

        if (tickets.Read(form["ticket"]) is not { } holder)
        {
            return ShowSignInAgain(form, PostedForm.Stale);
        }

        if (await gate.CheckSecondFactorAsync(holder.StaffId, holder.SecurityStamp, form["code"]) is not { } user)
        {
            var page = new SecondFactorPage
            {
                Ticket = form["ticket"],
                Next = form["next"],
                Outcome = WrongCode,
            };
            return Page.Show(page, StatusCodes.Status400BadRequest);
        }

        return await SignInAndRedirectAsync(http, user, form["next"]);
    }

    private static async Task<IResult> SignOutAsync(HttpContext http, PostedForm form)
    {
        if (!await form.HasValidTokenAsync())
        {
            return Page.Show(new StaffSignOutPage { Outcome = PostedForm.Stale }, StatusCodes.Status400BadRequest);
        }

        await StaffCookie.SignOutAsync(http);
        return TypedResults.LocalRedirect(AdminPaths.SignIn);
    }

    private static async Task<IResult> SignInAndRedirectAsync(HttpContext http, StaffUser user, string next)
    {
        await StaffCookie.SignInAsync(http, user);

        // Anyone can write a link with a next address, and a header can carry only ASCII.
        var canGoThere = RedirectHttpResult.IsLocalUrl(next) && next.All(char.IsAscii);
        return TypedResults.LocalRedirect(canGoThere ? next : AdminPaths.Home);
    }

    private static IResult ShowSignInAgain(PostedForm form, Outcome refusal)
    {
        var page = new StaffSignInPage
        {
            Next = form["next"],
            Email = form["email"],
            Outcome = refusal,
        };
        return Page.Show(page, StatusCodes.Status400BadRequest);
    }
}
