namespace PbPortal.Web.SignIn;

/// <summary>How voters sign in.</summary>
internal static class SignInArea
{
    public static void AddSignInPages(this IServiceCollection services)
    {
        services.AddSingleton<VoterSessions>();
    }

    public static void MapSignInPages(this WebApplication app)
    {

    }
}
