using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http.HttpResults;
using PbPortal.Elections;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Account;

internal static class SignInEndpoints
{
    private static readonly TimeSpan TimeForSecondFactor = TimeSpan.FromMinutes(10);

    public static void MapStaffSignIn(this RouteGroupBuilder account)
    {
        account.MapGet("/sign-in", (string? next, string? done) =>
            Page.Show<StaffSignInPage>(new { Next = next, IsReset = done is not null })
        );
        account.MapPost("/sign-in", PasswordAsync);
        account.MapPost("/second-factor", SecondFactorAsync);
        account.MapGet("/sign-out", () => Page.Show<StaffSignOutPage>());
        account.MapPost("/sign-out", SignOutAsync);
    }

    private static async Task<IResult> PasswordAsync(
        HttpContext http,
        PostedForm form,
        SignInGate gate,
        IDataProtectionProvider protection
    )
    {
        var user = form.IsGenuine ? await gate.CheckPasswordAsync(form["email"], form["password"]) : null;
        if (user is null)
        {
            return Again(
                form,
                form.IsGenuine
                    ? Outcome.Refused(
                        "The email address or the password is wrong. After five wrong tries an account is locked for 15 minutes."
                    )
                    : PostedForm.Stale
            );
        }

        if (!user.TwoFactorEnabled)
        {
            return await EnterAsync(http, user, form["next"]);
        }

        var ticket = Protector(protection).Protect($"{user.Id} {user.SecurityStamp}", TimeForSecondFactor);
        return Page.Show<SecondFactorPage>(new { Ticket = ticket, Next = form["next"] });
    }

    private static async Task<IResult> SecondFactorAsync(
        HttpContext http,
        PostedForm form,
        SignInGate gate,
        IDataProtectionProvider protection
    )
    {
        if (!form.IsGenuine || ReadTicket(protection, form["ticket"]) is not [var id, var stamp])
        {
            return Again(form, PostedForm.Stale);
        }

        if (await gate.CheckSecondFactorAsync(id, stamp, form["code"]) is { } user)
        {
            return await EnterAsync(http, user, form["next"]);
        }

        var refusal = Outcome.Refused(
            "This code is wrong or already used. After five wrong tries an account is locked for 15 minutes."
        );
        return Page.Show<SecondFactorPage>(
            new
            {
                Ticket = form["ticket"],
                Next = form["next"],
                Outcome = refusal,
            },
            StatusCodes.Status400BadRequest
        );
    }

    private static async Task<IResult> SignOutAsync(HttpContext http, PostedForm form)
    {
        if (!form.IsGenuine)
        {
            return Page.Show<StaffSignOutPage>(new { Outcome = PostedForm.Stale }, StatusCodes.Status400BadRequest);
        }

        await StaffCookie.SignOutAsync(http);
        return TypedResults.LocalRedirect("/account/sign-in");
    }

    private static async Task<IResult> EnterAsync(HttpContext http, StaffUser user, string next)
    {
        await StaffCookie.SignInAsync(http, user);
        return TypedResults.LocalRedirect(
            RedirectHttpResult.IsLocalUrl(next) && next.All(char.IsAscii) ? next : "/admin"
        );
    }

    private static IResult Again(PostedForm form, Outcome refusal) =>
        Page.Show<StaffSignInPage>(
            new
            {
                Next = form["next"],
                Email = form["email"],
                Outcome = refusal,
            },
            StatusCodes.Status400BadRequest
        );

    private static ITimeLimitedDataProtector Protector(IDataProtectionProvider protection) =>
        protection.CreateProtector("Staff password given").ToTimeLimitedDataProtector();

    private static string[] ReadTicket(IDataProtectionProvider protection, string ticket)
    {
        try
        {
            return Protector(protection).Unprotect(ticket).Split(' ');
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException)
        {
            return [];
        }
    }
}
