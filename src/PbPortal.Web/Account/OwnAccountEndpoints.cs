using PbPortal.Elections;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.Account;

/// <summary>A signed-in staff member's password and second factor.</summary>
internal static class OwnAccountEndpoints
{
    public static void MapOwnAccount(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(AdminPaths.Account, ShowAsync);
        routes.MapPost(AdminPaths.Account, ChangeAsync);
    }

    private static async Task<IResult> ShowAsync(HttpContext http, SecondFactors factors)
    {
        var account = await factors.OwnAsync(Actor.Of(http.User));
        return Page.Show(new OwnAccountPage { Account = account });
    }

    private static async Task<IResult> ChangeAsync(
        HttpContext http,
        PostedForm form,
        Passwords passwords,
        SecondFactors factors
    )
    {
        var actor = Actor.Of(http.User);
        var outcome = await CarryOutAsync(actor, form, passwords, factors);
        var account = await factors.OwnAsync(actor);
        var action = form[AccountActions.Field];
        return outcome.Succeeded ? ShowDone(action, account, outcome) : ShowRefused(action, account, outcome);
    }

    private static async Task<Outcome> CarryOutAsync(
        Actor actor,
        PostedForm form,
        Passwords passwords,
        SecondFactors factors
    )
    {
        if (!await form.HasValidTokenAsync())
        {
            return PostedForm.Stale;
        }

        return form[AccountActions.Field] switch
        {
            AccountActions.ChangePassword => await ChangePasswordAsync(actor, form, passwords),
            AccountActions.SetUpAuthenticator => await factors.BeginAsync(actor, form["current"]),
            AccountActions.TurnOnSecondFactor => await factors.TurnOnAsync(actor, form["code"]),
            AccountActions.TurnOffSecondFactor => await factors.TurnOffAsync(actor, form["current"]),
            AccountActions.NewRecoveryCodes => await factors.NewRecoveryCodesAsync(actor, form["current"]),
            _ => PostedForm.Stale,
        };
    }

    private static async Task<Outcome> ChangePasswordAsync(Actor actor, PostedForm form, Passwords passwords)
    {
        if (NewPasswordFields.Read(form) is not { } password)
        {
            return NewPasswordFields.Mismatch;
        }

        return await passwords.ChangeAsync(actor, form["current"], password);
    }

    private static IResult ShowDone(string action, OwnAccount account, Outcome outcome)
    {
        if (action == AccountActions.SetUpAuthenticator && account.PendingKey is not null)
        {
            return Page.Show(new AuthenticatorPage { Account = account });
        }

        var confirmation = ConfirmationOf(action);
        if (outcome is Outcome<string[]> recoveryCodes)
        {
            return Page.Show(new RecoveryCodesPage { Codes = recoveryCodes.Value, Confirmation = confirmation });
        }

        return Page.Show(new OwnAccountPage { Account = account, Confirmation = confirmation });
    }

    private static IResult ShowRefused(string action, OwnAccount account, Outcome refusal)
    {
        const int Status = StatusCodes.Status400BadRequest;
        var isSettingUpAuthenticator = action == AccountActions.TurnOnSecondFactor && account.PendingKey is not null;
        return isSettingUpAuthenticator
            ? Page.Show(new AuthenticatorPage { Account = account, Outcome = refusal }, Status)
            : Page.Show(new OwnAccountPage { Account = account, Outcome = refusal }, Status);
    }

    private static string? ConfirmationOf(string action) =>
        action switch
        {
            AccountActions.ChangePassword => "Password changed. Your other browsers are signed out.",
            AccountActions.TurnOnSecondFactor => "Two-factor sign-in is on. Your other browsers are signed out.",
            AccountActions.TurnOffSecondFactor => "Two-factor sign-in is off.",
            AccountActions.NewRecoveryCodes => "Your old recovery codes no longer work.",
            _ => null,
        };
}
