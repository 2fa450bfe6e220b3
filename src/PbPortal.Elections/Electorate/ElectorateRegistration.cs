using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Electorate;

internal static class ElectorateRegistration
{
    public static void AddElectorate(this IServiceCollection services)
    {
        services.AddOptions<CitySignInOptions>().BindConfiguration(CitySignInOptions.Section).ValidateOnStart();
        services.AddSingleton<IValidateOptions<CitySignInOptions>, CitySignInOptionsCheck>();

        services.AddSingleton<ElectorateChecks>();
        services.AddSingleton<RollChanges>();
        services.AddSingleton<VoterSearch>();
        services.AddSingleton<AccessCodes>();

        services.AddSingleton<AttemptLimits>();
        services.AddSingleton<CodeSignIn>();
    }
}
