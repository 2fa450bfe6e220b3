using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Electorate;

internal static class ElectorateRegistration
{
    public static void AddElectorate(this IServiceCollection services)
    {

    }
}
