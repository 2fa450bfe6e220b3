using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Staff;

internal static class StaffRegistration
{
    public static void AddStaff(this IServiceCollection services)
    {
        services.AddSingleton<IPasswordHasher<StaffUser>, PasswordHasher<StaffUser>>();
        services.Configure<PasswordHasherOptions>(options => options.IterationCount = 220_000);
        services
            .AddIdentityCore<StaffUser>()
            .AddUserStore<StaffUserStore>()
            .AddTokenProvider<AuthenticatorTokenProvider<StaffUser>>(TokenOptions.DefaultAuthenticatorProvider);

        services
            .AddOptions<StaffSignInOptions>()
            .BindConfiguration(StaffSignInOptions.Section, binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateOnStart();
        services.AddSingleton<IValidateOptions<StaffSignInOptions>, ProviderOptionsCheck<StaffSignInOptions>>();
        services.AddSingleton<ProviderAccounts>();
        services.AddSingleton<SecondFactorRule>();
        services.AddSingleton<StaffSessions>();
        services.AddSingleton<SignInGate>();
        services.AddSingleton<Passwords>();
        services.AddSingleton<PasswordLinks>();
        services.AddSingleton<SecondFactors>();
        services.AddSingleton<Invitations>();
        services.AddSingleton<StaffMembers>();
        services.AddSingleton<Auditors>();
        services.AddSingleton<StaffReview>();
        services.AddSingleton<IMailComposer, StaffMail>();
    }
}
