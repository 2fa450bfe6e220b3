using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;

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
            .Configure<IOptions<CitySignInOptions>>(ConfigureProtocol)
            .Configure<PublicAddress>(ConfigureEvents);
        services.AddOptions<AuthenticationOptions>().Configure<IOptions<CitySignInOptions>>(AddSchemeIfConfigured);
    }

    /// <summary>Sends her to the provider.</summary>
    public static async Task<IResult> StartAsync(SignInRequest request)
    {
        var properties = new AuthenticationProperties { RedirectUri = request.Next };
        properties.Items[SlugItem] = request.Election.Slug;
        try
        {
            await request.Http.ChallengeAsync(Scheme, properties);
            return TypedResults.Empty;
        }
        catch (Exception failure) when (IsProviderFailure(failure))
        {
            LogFailure(request.Service<ILogger<CitySignIn>>(), failure.GetBaseException().Message);
            return TypedResults.LocalRedirect(
                SignInPageWith(SignInFault.ProviderFailed, request.Election, request.Next)
            );
        }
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

    private static bool IsProviderFailure(Exception failure) =>
        failure
            is InvalidOperationException
                or HttpRequestException
                or OpenIdConnectProtocolException
                or TaskCanceledException;

    private static void AddSchemeIfConfigured(AuthenticationOptions authentication, IOptions<CitySignInOptions> city)
    {
        if (city.Value.IsConfigured)
        {
            authentication.AddScheme<OpenIdConnectHandler>(Scheme, displayName: null);
        }
    }

    private static void ConfigureProtocol(OpenIdConnectOptions options, IOptions<CitySignInOptions> settings)
    {
        var city = settings.Value;
        options.Authority = city.Authority;
        options.ClientId = city.ClientId;
        options.ClientSecret = city.ClientSecret;
        options.RequireHttpsMetadata = !new Uri(city.Authority!).IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(15);
        options.CallbackPath = CallbackPath;
        options.RemoteSignOutPath = null;
        options.SignedOutCallbackPath = null;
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
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        KeepToThisSite(options.NonceCookie);
        KeepToThisSite(options.CorrelationCookie);
    }

    private static void KeepToThisSite(CookieBuilder cookie)
    {
        cookie.SameSite = SameSiteMode.Lax;
        cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
    }

    private static void ConfigureEvents(OpenIdConnectOptions options, PublicAddress address)
    {
        options.Events.OnRedirectToIdentityProvider = context =>
        {
            if (address.IsConfigured)
            {
                context.ProtocolMessage.RedirectUri = address.To(CallbackPath);
            }

            context.ProtocolMessage.UiLocales = CitizenCulture.CurrentLanguage;
            return Task.CompletedTask;
        };
        options.Events.OnUserInformationReceived = context =>
        {
            var identity = (ClaimsIdentity)context.Principal!.Identity!;
            identity.AddClaims(CityClaims.Members(context.User.RootElement));
            return Task.CompletedTask;
        };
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
        var claims = CityClaims.Of(context.Principal!);
        var citySignIn = services.GetRequiredService<CitySignIn>();
        var result = await citySignIn.SignInAsync(election, claims, CitizenCulture.CurrentLanguage);
        if (result.Pass is not { } pass)
        {
            return SignInPageWith(result.Fault, election, next);
        }

        services.GetRequiredService<VoterSessions>().SignIn(context.HttpContext, election, pass);
        return next;
    }

    private static async Task ReportFailureAsync(RemoteFailureContext context)
    {
        var services = context.HttpContext.RequestServices;
        if (await ElectionOfAsync(services, context.Properties) is { } election)
        {
            LogFailure(services.GetRequiredService<ILogger<CitySignIn>>(), VoterText.Line(context.Failure?.Message));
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

    [LoggerMessage(LogLevel.Warning, "A sign-in through the city's provider failed: {Reason}")]
    private static partial void LogFailure(ILogger log, string? reason);
}
