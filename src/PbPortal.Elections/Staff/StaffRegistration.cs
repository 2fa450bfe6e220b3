using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Staff;

internal static class StaffRegistration
{
    public static void AddStaff(this IServiceCollection services)
    {
        services.AddSingleton<Access>();
    }
}
