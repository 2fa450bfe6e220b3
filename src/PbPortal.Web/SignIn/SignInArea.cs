using PbPortal.Elections.Electorate;
using PbPortal.Web.Requests;
using Routes = PbPortal.Elections.ElectionPaths.Routes;

namespace PbPortal.Web.SignIn;

/// <summary>How voters sign in.</summary>
internal static class SignInArea
{
    private const Channels AnyChannel = ~Channels.None;

    public static void AddSignInPages(this IServiceCollection services)
    {
        services.AddSingleton<VoterSessions>();
        services.AddSingleton<MovedCookies>();
        services.AddSingleton<CitySessions>();
        services.AddCityProvider();
    }

    public static void MapSignInPages(this WebApplication app)
    {
        var signIn = app.MapGroup(Routes.SignIn).ExcludeFromDescription();
        signIn.MapGet("", SignInRequest.Endpoint(AnyChannel, Show));
        signIn.MapPost("", SignInRequest.Endpoint(Channels.AccessCode, ByCodeAsync));
        signIn.MapGet(Routes.UnderSignIn.City, SignInRequest.Endpoint(Channels.CitySignIn, CityProvider.StartAsync));
        signIn.MapEmailSignIn();
        app.MapGet(CitySessions.ReturnPath, CitySessions.ReturnAsync).ExcludeFromDescription();
        app.MapUnsubscribe();
    }

    private static IResult Show(SignInRequest request) => request.ShowSignInPage(CityProvider.FaultIn(request));

    private static async Task<IResult> ByCodeAsync(SignInRequest request)
    {
        if (!await request.Form.HasValidTokenAsync())
        {
            return request.ShowSignInPage(SignInFault.StaleForm, field: "code");
        }

        var network = ClientNetwork.KeyOf(request.Http);
        var result = await request.Service<CodeSignIn>().SignInAsync(request.Election, request.Form["code"], network);
        return result.Pass is { } pass ? request.Admit(pass) : request.ShowSignInPage(result.Fault, field: "code");
    }
}
