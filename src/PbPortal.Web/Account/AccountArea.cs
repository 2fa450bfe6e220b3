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
        services.AddScoped<AuthenticationStateProvider, StaffSessionRevalidator>();
        services.AddSingleton<SecondFactorTickets>();
    }

    public static void MapAccountPages(this WebApplication app)
    {
        var forAnyone = app.MapGroup("").ExcludeFromDescription();
        forAnyone.MapStaffSignIn();
        forAnyone.MapPasswordLinks();

        var forStaff = forAnyone.MapGroup("").RequireAuthorization();
        forStaff.MapOwnAccount();
    }
}
