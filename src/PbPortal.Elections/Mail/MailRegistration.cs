using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Mail;

internal static class MailRegistration
{
    public static void AddMail(this IServiceCollection services)
    {
        services.AddOptions<MailOptions>().BindConfiguration(MailOptions.Section);
    }
}
