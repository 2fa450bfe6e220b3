using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Electorate;

namespace PbPortal.Elections.Messages;

internal static class MailRegistration
{
    public static void AddMail(this IServiceCollection services)
    {
        services.AddOptions<MailOptions>().BindConfiguration(MailOptions.Section).ValidateOnStart();
        services.AddSingleton<IValidateOptions<MailOptions>, MailOptionsCheck>();
        services.AddSingleton<MailServer>();
        services.AddSingleton<IMailComposer, SignInMail>();
        services.AddSingleton<IMailComposer, VoterMail>();
        services.AddSingleton<Outbox>();
        services.AddSingleton<MailSender>();
        services.AddSingleton<MailingFeed>();
        services.AddSingleton<MailDesk>();
        services.AddHostedService<UrgentMailJob>();
        services.AddHostedService<BulkMailJob>();
    }
}
