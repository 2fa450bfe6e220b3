using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Mail;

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
        services.AddSingleton<Postman>();
        services.AddSingleton<MailingFeed>();
        services.AddSingleton<MailDesk>();
        services.AddHostedService<UrgentMailJob>();
        services.AddHostedService<BulkMailJob>();
    }
}
