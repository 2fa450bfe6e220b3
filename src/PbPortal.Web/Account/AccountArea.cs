namespace PbPortal.Web.Account;

/// <summary>How staff sign in.</summary>
internal static class AccountArea
{
    public static void AddAccountPages(this IServiceCollection services)
    {
        services.AddAuthentication().AddCookie();
        services.AddAuthorization();
    }

    public static void MapAccountPages(this WebApplication app)
    {

    }
}
