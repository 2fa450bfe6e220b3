using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.SignIn;

/// <summary>
/// Sign-in through the city's OpenID Connect provider, by the code flow with PKCE. The ticket becomes a voter's pass
/// and is then dropped: it never reaches the staff's cookie, and no token is kept.
/// </summary>
internal static partial class CityProvider
{
    /// <summary>One for all elections, so that it is registered with the provider once.</summary>
    public const string CallbackPath = "/sign-in/city";

    private const string Scheme = "city";
    private const string SlugItem = "election";

    public static void AddCityProvider(this IServiceCollection services)
    {
        // AddOpenIdConnect would check the handler's options on every request, and fail where there is no provider.
        services.AddTransient<OpenIdConnectHandler>();
        services.AddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        services
            .AddOptions<OpenIdConnectOptions>(Scheme)
            .Configure<IOptions<CitySignInOptions>, PublicAddress>(Configure);
        services
            .AddOptions<AuthenticationOptions>()
            .Configure<IOptions<CitySignInOptions>>(
                (authentication, city) =>
                {
                    if (city.Value.IsConfigured)
                    {
                        authentication.AddScheme<OpenIdConnectHandler>(Scheme, displayName: null);
                    }
                }
            );
    }

    public static async Task<IResult> StartAsync(SignInRequest request)
    {
        try
        {
            await request.Http.ChallengeAsync(
                Scheme,
                new AuthenticationProperties
                {
                    RedirectUri = request.Next,
                    Items = { [SlugItem] = request.Election.Slug },
                }
            );
            return TypedResults.Empty;
        }
        catch (Exception failure)
            when (failure
                    is InvalidOperationException
                        or HttpRequestException
                        or OpenIdConnectProtocolException
                        or TaskCanceledException
            )
        {
            LogFailure(request.Service<ILogger<CitySignIn>>(), failure.GetBaseException().Message);
            return TypedResults.LocalRedirect(Back(request.Election, request.Next, SignInFault.ProviderFailed));
        }
    }

    /// <summary>Why the provider sent her back to the sign-in page, if it did.</summary>
    public static SignInFault? FaultIn(SignInRequest request) =>
        Enum.TryParse<SignInFault>(request.Http.Request.Query["fault"], out var fault)
        && fault is SignInFault.ProviderFailed or SignInFault.NotEligible or SignInFault.NotOnRoll or SignInFault.Closed
            ? fault
            : null;

    private static void Configure(
        OpenIdConnectOptions options,
        IOptions<CitySignInOptions> settings,
        PublicAddress address
    )
    {
        var city = settings.Value;
        (options.Authority, options.ClientId, options.ClientSecret) = (
            city.Authority,
            city.ClientId,
            city.ClientSecret
        );
        options.RequireHttpsMetadata = !new Uri(city.Authority!).IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(15);
        options.CallbackPath = CallbackPath;
        (options.RemoteSignOutPath, options.SignedOutCallbackPath) = (null, null);
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.ClaimActions.Clear();
        options.Scope.Clear();
        foreach (var scope in $"openid {city.Scopes}".Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
        {
            options.Scope.Add(scope);
        }

        // On a shared computer, the next voter must not find the last one still signed in at the provider.
        options.Prompt = "login";

        // Coming back by GET needs no script at the provider, and no cookie that crosses sites.
        (options.ResponseType, options.ResponseMode) = (
            OpenIdConnectResponseType.Code,
            OpenIdConnectResponseMode.Query
        );
        foreach (var cookie in (CookieBuilder[])[options.NonceCookie, options.CorrelationCookie])
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        options.Events.OnRedirectToIdentityProvider = context =>
        {
            context.ProtocolMessage.RedirectUri = address.IsConfigured
                ? address.To(CallbackPath)
                : context.ProtocolMessage.RedirectUri;
            context.ProtocolMessage.UiLocales = CultureInfo.CurrentUICulture.TwoLetterISOLanguageName;
            return Task.CompletedTask;
        };
        options.Events.OnUserInformationReceived = context =>
        {
            ((ClaimsIdentity)context.Principal!.Identity!).AddClaims(CityClaims.Members(context.User.RootElement));
            return Task.CompletedTask;
        };
        options.Events.OnTicketReceived = FinishAsync;
        options.Events.OnRemoteFailure = FailAsync;
    }

    private static async Task FinishAsync(TicketReceivedContext context)
    {
        var services = context.HttpContext.RequestServices;
        var target = "/";
        if (await ElectionOfAsync(services, context.Properties) is { } election)
        {
            var next = SignInPaths.Next(election, context.ReturnUri);
            var result = await services
                .GetRequiredService<CitySignIn>()
                .SignInAsync(
                    election,
                    CityClaims.Of(context.Principal!),
                    CultureInfo.CurrentUICulture.TwoLetterISOLanguageName
                );
            target = result.Pass is null ? Back(election, next, result.Fault) : next;
            if (result.Pass is { } pass)
            {
                services.GetRequiredService<VoterSessions>().SignIn(context.HttpContext, election, pass);
            }
        }

        context.Response.Redirect(target);
        context.HandleResponse();
    }

    private static async Task FailAsync(RemoteFailureContext context)
    {
        var services = context.HttpContext.RequestServices;
        if (await ElectionOfAsync(services, context.Properties) is { } election)
        {
            LogFailure(services.GetRequiredService<ILogger<CitySignIn>>(), VoterText.Line(context.Failure?.Message));
            context.Response.Redirect(
                Back(election, SignInPaths.Next(election, context.Properties!.RedirectUri), SignInFault.ProviderFailed)
            );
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
    ) =>
        properties?.GetString(SlugItem) is { } slug
            ? await services.GetRequiredService<ElectionCatalog>().FindAsync(slug)
            : null;

    private static string Back(Election election, string next, SignInFault fault) =>
        $"{SignInPaths.Of(election, "", next)}&fault={fault}";

    [LoggerMessage(LogLevel.Warning, "A sign-in through the city's provider failed: {Reason}")]
    private static partial void LogFailure(ILogger log, string? reason);
}
