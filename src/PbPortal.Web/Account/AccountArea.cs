using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Identity;

namespace PbPortal.Web.Account;

/// <summary>How staff sign in and look after their own accounts.</summary>
internal static class AccountArea
{
    public static void AddAccountPages(this IServiceCollection services)
    {
        services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddCookie(IdentityConstants.ApplicationScheme, StaffCookie.Configure);
        services.AddAuthorization();
        services.AddScoped<AuthenticationStateProvider, SessionWatch>();
    }

    public static void MapAccountPages(this WebApplication app)
    {
        var account = app.MapGroup("/account").ExcludeFromDescription();
        account.MapStaffSignIn();
        account.MapPasswordLinks();
        account.MapGroup("").RequireAuthorization().MapOwnAccount();
    }
}
