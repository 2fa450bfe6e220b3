using PbPortal.Elections;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Account;

/// <summary>A signed-in staff member's password and second factor.</summary>
internal static class OwnAccountEndpoints
{
    public static void MapOwnAccount(this RouteGroupBuilder account)
    {
        account.MapGet("", async (HttpContext http, SecondFactors factors) =>
            Page.Show<OwnAccountPage>(new { Account = await factors.OwnAsync(Actor.Of(http.User)) })
        );
        account.MapPost("", ChangeAsync);
    }

    private static async Task<IResult> ChangeAsync(
        HttpContext http,
        PostedForm form,
        Passwords passwords,
        SecondFactors factors
    )
    {
        var actor = Actor.Of(http.User);
        var (outcome, done) = form["do"] switch
        {
            _ when !form.IsGenuine => (PostedForm.Stale, null),
            "password" when form["password"] != form["again"] => (LinkEndpoints.Mismatch, null),
            "password" => (
                await passwords.ChangeAsync(actor, form["current"], form["password"]),
                "Password changed. Your other browsers are signed out."
            ),
            "begin" => (await factors.BeginAsync(actor, form["current"]), null),
            "on" => (
                await factors.TurnOnAsync(actor, form["code"]),
                "Two-factor sign-in is on. Your other browsers are signed out."
            ),
            "codes" => (
                await factors.NewRecoveryCodesAsync(actor, form["current"]),
                "Your old recovery codes no longer work."
            ),
            "off" => (await factors.TurnOffAsync(actor, form["current"]), "Two-factor sign-in is off."),
            _ => (PostedForm.Stale, (string?)null),
        };

        var account = await factors.OwnAsync(actor);
        var status = outcome.Succeeded ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest;
        return (form["do"], outcome) switch
        {
            ("begin", { Succeeded: true }) or ("on", { Succeeded: false }) when account.PendingKey is not null =>
                Page.Show<AuthenticatorPage>(new { Account = account, Outcome = outcome }, status),
            (_, Outcome<string[]> { Succeeded: true } codes) => Page.Show<RecoveryCodesPage>(
                new { Codes = codes.Value, Done = done }
            ),
            _ => Page.Show<OwnAccountPage>(
                new
                {
                    Account = account,
                    Outcome = outcome,
                    Done = outcome.Succeeded ? done : null,
                },
                status
            ),
        };
    }
}
