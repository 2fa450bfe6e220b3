using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;
using PbPortal.Web.OpenId;

namespace PbPortal.Web.Account;

/// <summary>A provider in place of a staff member's password. Her roles and second factor stay as they are.</summary>
internal static class StaffProvider
{
    private const string Scheme = "staff";
    private const string CallbackPath = "/sign-in/staff";

    private static readonly Outcome Failed = Outcome.Refused(
        "Signing in through the provider was cancelled or did not work. Try again. If it keeps failing, the operator "
            + "finds the cause in the portal's log."
    );

    public static void AddStaffProvider(this IServiceCollection services) =>
        services.AddProvider<StaffSignInOptions>(Scheme, CallbackPath).Configure(HandleAnswers);

    public static async Task<IResult> StartAsync(HttpContext http, string? next, IOptions<StaffSignInOptions> provider)
    {
        if (!provider.Value.IsConfigured)
        {
            return TypedResults.LocalRedirect(AdminPaths.SignIn);
        }

        var properties = new AuthenticationProperties { RedirectUri = next ?? AdminPaths.Home };
        return await OpenIdProvider.TrySendAsync(http, Scheme, properties) ? TypedResults.Empty : Refuse(Failed, next);
    }

    private static void HandleAnswers(OpenIdConnectOptions options)
    {
        options.Events.OnTicketReceived = async context =>
        {
            var answer = await SignInAsync(context);
            await answer.ExecuteAsync(context.HttpContext);
            context.HandleResponse();
        };
        options.Events.OnRemoteFailure = async context =>
        {
            OpenIdProvider.LogFailure(context.HttpContext, Scheme, context.Failure);
            await Refuse(Failed, context.Properties?.RedirectUri).ExecuteAsync(context.HttpContext);
            context.HandleResponse();
        };
    }

    private static async Task<IResult> SignInAsync(TicketReceivedContext ticket)
    {
        var http = ticket.HttpContext;
        if (await http.RequestServices.GetRequiredService<StaffReview>().IsDueAsync())
        {
            return Page.Show(new StaffReviewPage(), StatusCodes.Status403Forbidden);
        }

        // The provider's answer is handled before the staff's cookie is read, and a form's token names her by that.
        http.User = (await http.AuthenticateAsync()).Principal ?? http.User;
        var accounts = http.RequestServices.GetRequiredService<ProviderAccounts>();
        var account = await accounts.FindAsync(ProviderClaims.Of(ticket.Principal!));
        return account.Succeeded
            ? await StaffSignInEndpoints.AfterFirstFactorAsync(http, account.Value, ticket.ReturnUri ?? "")
            : Refuse(account, ticket.ReturnUri);
    }

    private static IResult Refuse(Outcome refusal, string? next) =>
        Page.Show(new StaffSignInPage { Next = next, Outcome = refusal }, StatusCodes.Status403Forbidden);
}
