using Microsoft.Extensions.Options;
using MimeKit;

namespace PbPortal.Elections.Messages;

internal sealed class MailOptionsCheck(IOptions<PortalOptions> portal) : IValidateOptions<MailOptions>
{
    public ValidateOptionsResult Validate(string? name, MailOptions options)
    {
        if (!options.UsesServer)
        {
            return ValidateOptionsResult.Success;
        }

        var faults = Faults(options).ToList();
        return faults.Count > 0 ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;
    }

    private IEnumerable<string> Faults(MailOptions mail)
    {
        if (Uri.CheckHostName(mail.Host) == UriHostNameType.Unknown)
        {
            yield return "Mail:Host must be a host name alone, such as smtp.example.org. The port goes in Mail:Port.";
        }

        if (mail.Port is < 1 or > 65535)
        {
            yield return "Mail:Port must be from 1 to 65535.";
        }

        if (!Enum.IsDefined(mail.Security))
        {
            yield return "Mail:Security must be StartTls, Tls or None.";
        }
        else if (mail.Port == 465 && mail.Security == MailSecurity.StartTls)
        {
            yield return "Mail:Security must be Tls when Mail:Port is 465.";
        }

        if (!MailboxAddress.TryParse(mail.From ?? "", out var from) || from.Domain.Length == 0)
        {
            yield return "Mail:From must be the address that mail comes from, such as vote@example.org, "
                + "when Mail:Host is set.";
        }

        if (string.IsNullOrEmpty(mail.User) != string.IsNullOrEmpty(mail.Password))
        {
            yield return "Mail:User and Mail:Password must be set together.";
        }

        if (!string.IsNullOrWhiteSpace(mail.Folder))
        {
            yield return "Mail:Folder and Mail:Host cannot both be set: mail is either written to a folder or sent.";
        }

        if (portal.Value.PublicUrl is null)
        {
            yield return "Portal:PublicUrl must be set when Mail:Host is, because links in mail are built from it.";
        }
    }
}
