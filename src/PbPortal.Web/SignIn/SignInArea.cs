using PbPortal.Elections.Electorate;

namespace PbPortal.Web.SignIn;

/// <summary>How voters sign in.</summary>
internal static class SignInArea
{
    private const Channels AnyChannel = ~Channels.None;

    public static void AddSignInPages(this IServiceCollection services)
    {
        services.AddSingleton<VoterSessions>();
        services.AddCityProvider();
    }

    public static void MapSignInPages(this WebApplication app)
    {
        var signIn = app.MapGroup("/e/{slug}/sign-in").ExcludeFromDescription();
        signIn.MapGet(
            "",
            SignInRequest.For(AnyChannel, request =>
                Task.FromResult(request.Show<SignInPage>(CityProvider.FaultIn(request)))
            )
        );
        signIn.MapPost("", SignInRequest.For(Channels.AccessCode, ByCodeAsync));
        signIn.MapGet("/city", SignInRequest.For(Channels.CitySignIn, CityProvider.StartAsync));
        signIn.MapEmailSignIn();
    }

    private static async Task<IResult> ByCodeAsync(SignInRequest request)
    {
        var result = await request.IsFreshAsync()
            ? await request.Service<CodeSignIn>().SignInAsync(request.Election, request.Field("code"), request.Network)
            : SignInFault.StaleForm;
        return result.Pass is { } pass ? request.Admit(pass) : request.Show<SignInPage>(result.Fault, "code");
    }
}
