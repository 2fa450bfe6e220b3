using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;
using PbPortal.Web.OpenId;

namespace PbPortal.Web.SignIn;

/// <summary>
/// Sign-in through the city's OpenID Connect provider. The ticket becomes a voter's pass and is then dropped: it never
/// reaches the staff's cookie, and the server keeps no token.
/// </summary>
internal static class CityProvider
{
    /// <summary>One for all elections, so that it is registered with the provider once.</summary>
    public const string CallbackPath = "/sign-in/city";

    private const string Scheme = "city";
    private const string SlugItem = "election";

    public static void AddCityProvider(this IServiceCollection services) =>
        services.AddProvider<CitySignInOptions>(Scheme, CallbackPath).Configure(HandleAnswers);

    /// <summary>Sends her to the provider.</summary>
    public static async Task<IResult> StartAsync(SignInRequest request)
    {
        var properties = new AuthenticationProperties { RedirectUri = request.Next };
        properties.Items[SlugItem] = request.Election.Slug;
        return await OpenIdProvider.TrySendAsync(request.Http, Scheme, properties)
            ? TypedResults.Empty
            : TypedResults.LocalRedirect(SignInPageWith(SignInFault.ProviderFailed, request.Election, request.Next));
    }

    /// <summary>Why the provider sent her back to the sign-in page, if it did.</summary>
    public static SignInFault? FaultIn(SignInRequest request)
    {
        if (!Enum.TryParse<SignInFault>(request.Http.Request.Query["fault"], out var fault))
        {
            return null;
        }

        return CanComeFromProvider(fault) ? fault : null;
    }

    private static bool CanComeFromProvider(SignInFault fault) =>
        fault is SignInFault.ProviderFailed or SignInFault.NotEligible or SignInFault.NotOnRoll or SignInFault.Closed;

    private static void HandleAnswers(OpenIdConnectOptions options)
    {
        // Only for the sign-out. The ticket that holds them is dropped.
        options.SaveTokens = true;
        options.Events.OnTicketReceived = async context =>
        {
            context.Response.Redirect(await SignInVoterAsync(context));
            context.HandleResponse();
        };
        options.Events.OnRemoteFailure = ReportFailureAsync;
    }

    /// <summary>Returns where she goes next.</summary>
    private static async Task<string> SignInVoterAsync(TicketReceivedContext context)
    {
        var services = context.HttpContext.RequestServices;
        if (await ElectionOfAsync(services, context.Properties) is not { } election)
        {
            return "/";
        }

        var next = ReturnPath.Checked(election, context.ReturnUri);
        var claims = ProviderClaims.Of(context.Principal!);
        var citySignIn = services.GetRequiredService<CitySignIn>();
        var result = await citySignIn.SignInAsync(election, claims, CitizenCulture.CurrentLanguage);
        if (result.Pass is not { } pass)
        {
            return SignInPageWith(result.Fault, election, next);
        }

        services.GetRequiredService<VoterSessions>().SignIn(context.HttpContext, election, pass);
        await services.GetRequiredService<CitySessions>().RememberAsync(context, election);
        return next;
    }

    private static async Task ReportFailureAsync(RemoteFailureContext context)
    {
        var services = context.HttpContext.RequestServices;
        if (await ElectionOfAsync(services, context.Properties) is { } election)
        {
            OpenIdProvider.LogFailure(context.HttpContext, Scheme, context.Failure);
            var next = ReturnPath.Checked(election, context.Properties!.RedirectUri);
            context.Response.Redirect(SignInPageWith(SignInFault.ProviderFailed, election, next));
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
        }

        context.HandleResponse();
    }

    private static async Task<Election?> ElectionOfAsync(
        IServiceProvider services,
        AuthenticationProperties? properties
    )
    {
        var slug = properties?.GetString(SlugItem);
        return slug is null ? null : await services.GetRequiredService<ElectionCatalog>().FindPublicAsync(slug);
    }

    private static string SignInPageWith(SignInFault fault, Election election, string next) =>
        $"{ElectionPaths.WithNext(ElectionPaths.SignIn(election.Slug), next)}&fault={fault}";
}
