using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Identity;
using PbPortal.Elections.Staff;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.Account;

/// <summary>How staff sign in and look after their own accounts.</summary>
internal static class AccountArea
{
    public static void AddAccountPages(this IServiceCollection services)
    {
        services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddCookie(IdentityConstants.ApplicationScheme, StaffCookie.Configure);
        services.AddStaffProvider();
        services.AddAuthorization();
        services.AddScoped<AuthenticationStateProvider, StaffSessionRevalidator>();
        services.AddSingleton<SecondFactorTickets>();
    }

    public static void MapAccountPages(this WebApplication app)
    {
        var forAnyone = app.MapGroup("").ExcludeFromDescription().AddEndpointFilter(ShutUntilReviewedAsync);
        forAnyone.MapStaffSignIn();
        forAnyone.MapPasswordLinks();

        var forStaff = forAnyone.MapGroup("").RequireAuthorization();
        forStaff.MapOwnAccount();
    }

    private static async ValueTask<object?> ShutUntilReviewedAsync(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        var review = context.HttpContext.RequestServices.GetRequiredService<StaffReview>();
        return await review.IsDueAsync()
            ? Page.Show(new StaffReviewPage(), StatusCodes.Status403Forbidden)
            : await next(context);
    }
}
