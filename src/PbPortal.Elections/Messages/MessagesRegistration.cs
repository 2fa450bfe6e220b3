using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Messages;

internal static class MessagesRegistration
{
    public static void AddMessages(this IServiceCollection services)
    {
        services.AddOptions<MailOptions>().BindConfiguration(MailOptions.Section).ValidateOnStart();
        services.AddSingleton<IValidateOptions<MailOptions>, MailOptionsCheck>();
        services.AddSingleton<MailServer>();
        services.AddSingleton<MailTokens>();
        services.AddSingleton<MailTraffic>();
        services.AddSingleton<Outbox>();
        services.AddSingleton<MailSender>();
        services.AddSingleton<RefusalHistory>();
        services.AddHostedService<UrgentMailJob>();
        services.AddHostedService<BulkMailJob>();
    }
}
