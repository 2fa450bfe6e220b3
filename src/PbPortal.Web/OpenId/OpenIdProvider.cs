using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.OpenId;

/// <summary>
/// What signing in through an OpenID Connect provider is for voters and staff alike: the code flow with PKCE, and a
/// <see cref="FreshLogin"/>. Whoever adds a provider handles its tickets and its failures.
/// </summary>
internal static partial class OpenIdProvider
{
    public static OptionsBuilder<OpenIdConnectOptions> AddProvider<TOptions>(
        this IServiceCollection services,
        string scheme,
        string callbackPath
    )
        where TOptions : ProviderOptions
    {
        // AddOpenIdConnect would check the handler's options on every request, and fail where there is no provider.
        services.TryAddTransient<OpenIdConnectHandler>();
        services.TryAddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        services.AddOptions<AuthenticationOptions>().Configure<IOptions<TOptions>>(AddSchemeIfConfigured);
        return services
            .AddOptions<OpenIdConnectOptions>(scheme)
            .Configure<IOptions<TOptions>, PublicAddress, TimeProvider>(Configure);

        void AddSchemeIfConfigured(AuthenticationOptions authentication, IOptions<TOptions> provider)
        {
            if (provider.Value.IsConfigured)
            {
                authentication.AddScheme<OpenIdConnectHandler>(scheme, displayName: null);
            }
        }

        void Configure(
            OpenIdConnectOptions options,
            IOptions<TOptions> provider,
            PublicAddress address,
            TimeProvider clock
        )
        {
            options.CallbackPath = callbackPath;
            ConfigureProtocol(options, provider.Value);
            ConfigureEvents(options, new FreshLogin(provider.Value, clock), address);
        }
    }

    /// <summary>Sends the browser to the provider. False if that cannot be reached.</summary>
    public static async Task<bool> TrySendAsync(HttpContext http, string scheme, AuthenticationProperties properties)
    {
        try
        {
            await http.ChallengeAsync(scheme, properties);
            return true;
        }
        catch (Exception failure) when (IsProviderFailure(failure))
        {
            LogFailure(http, scheme, failure.GetBaseException());
            return false;
        }
    }

    public static void LogFailure(HttpContext http, string scheme, Exception? failure)
    {
        var log = http.RequestServices.GetRequiredService<ILogger<ProviderOptions>>();
        LogFailure(log, scheme, VoterText.Line(failure?.Message));
    }

    private static bool IsProviderFailure(Exception failure) =>
        failure
            is InvalidOperationException
                or HttpRequestException
                or OpenIdConnectProtocolException
                or TaskCanceledException;

    private static void ConfigureProtocol(OpenIdConnectOptions options, ProviderOptions provider)
    {
        options.Authority = provider.Authority;
        options.ClientId = provider.ClientId;
        options.ClientSecret = provider.ClientSecret;
        options.RequireHttpsMetadata = !new Uri(provider.Authority!).IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(15);
        options.BackchannelHttpHandler = new ClientSecretHandler(options, provider.ClientAuthentication);
        options.RemoteSignOutPath = null;
        options.SignedOutCallbackPath = null;
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.ClaimActions.Clear();
        options.Scope.Clear();
        foreach (var scope in $"openid {provider.Scopes}".Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
        {
            options.Scope.Add(scope);
        }

        foreach (var parameter in provider.Parameters)
        {
            options.AdditionalAuthorizationParameters.Add(parameter);
        }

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

    private static void ConfigureEvents(OpenIdConnectOptions options, FreshLogin login, PublicAddress address)
    {
        options.Events.OnRedirectToIdentityProvider = context =>
        {
            if (address.IsConfigured)
            {
                context.ProtocolMessage.RedirectUri = address.To(options.CallbackPath);
            }

            context.ProtocolMessage.UiLocales = CitizenCulture.CurrentLanguage;
            login.AskFor(context.ProtocolMessage, context.Properties);
            return Task.CompletedTask;
        };
        options.Events.OnTokenValidated = context =>
        {
            if (login.FaultIn(context.Principal!, context.Properties!) is { } fault)
            {
                // Failing the context instead would lose the properties, which say where she came from.
                throw new AuthenticationFailureException(fault);
            }

            return Task.CompletedTask;
        };
        options.Events.OnUserInformationReceived = context =>
        {
            var identity = (ClaimsIdentity)context.Principal!.Identity!;
            identity.AddClaims(ProviderClaims.Members(context.User.RootElement));
            return Task.CompletedTask;
        };
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in through the {Scheme} provider failed: {Reason}")]
    private static partial void LogFailure(ILogger log, string scheme, string? reason);
}
