using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;

namespace PbPortal.Elections.Electorate;

internal static class ElectorateRegistration
{
    public static void AddElectorate(this IServiceCollection services)
    {
        services.AddOptions<CitySignInOptions>().BindConfiguration(CitySignInOptions.Section).ValidateOnStart();
        services.AddSingleton<IValidateOptions<CitySignInOptions>, ProviderOptionsCheck<CitySignInOptions>>();

        services.AddSingleton<ElectorateChecks>();
        services.AddSingleton<RollChanges>();
        services.AddSingleton<ChannelSettings>();
        services.AddSingleton<RollEditor>();
        services.AddSingleton<RollImport>();
        services.AddSingleton<PartedImport>();
        services.AddSingleton<LookAlikeReview>();
        services.AddSingleton<StoredSpellings>();
        services.AddSingleton<VoterSearch>();
        services.AddSingleton<AccessCodes>();

        services.AddSingleton<CodeSignIn>();
        services.AddSingleton<EmailSignIn>();
        services.AddSingleton<CitySignIn>();
        services.AddHostedService<SignInCleanup>();
        services.AddSingleton<IMailComposer, SignInMail>();
        services.AddSingleton<Unsubscriptions>();
        services.AddSingleton<VoterMail>();
        services.AddSingleton<IMailComposer>(provider => provider.GetRequiredService<VoterMail>());
        services.AddSingleton<IMailComposer, NoticeMail>();
        services.AddSingleton<VoterNotices>();
        services.AddSingleton<MailingFeed>();
        services.AddSingleton<IMailFeed>(provider => provider.GetRequiredService<MailingFeed>());
        services.AddSingleton<ElectionMail>();
    }
}
