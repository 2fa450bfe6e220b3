using System.Security.Cryptography;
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

        List<string> faults = [.. Faults(options), .. SignInFaults(options)];
        return faults.Count > 0 ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;
    }

    private static bool IsAddress(string? text) =>
        MailboxAddress.TryParse(text ?? "", out var address) && address.Domain.Length > 0;

    private static bool HoldsCertificates(string file)
    {
        try
        {
            return TrustingSmtpClient.AuthoritiesIn(file).Count > 0;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            return false;
        }
    }

    private static IEnumerable<string> SignInFaults(MailOptions mail)
    {
        var oauth = mail.OAuth;
        if (!oauth.IsConfigured)
        {
            if (string.IsNullOrEmpty(mail.User) != string.IsNullOrEmpty(mail.Password))
            {
                yield return "Mail:User and Mail:Password must be set together.";
            }

            yield break;
        }

        if (!SecureAddress.IsOne(oauth.TokenUrl))
        {
            yield return "Mail:OAuth:TokenUrl must be an https address, "
                + "such as https://login.microsoftonline.com/TENANT/oauth2/v2.0/token.";
        }

        if (string.IsNullOrWhiteSpace(oauth.ClientId) || string.IsNullOrWhiteSpace(oauth.ClientSecret))
        {
            yield return "Mail:OAuth needs both Mail:OAuth:ClientId and Mail:OAuth:ClientSecret.";
        }

        if (string.IsNullOrEmpty(mail.User) || !string.IsNullOrEmpty(mail.Password))
        {
            yield return "With Mail:OAuth, set Mail:User to the mailbox that sends, and leave Mail:Password out.";
        }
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

        if (!IsAddress(mail.From))
        {
            yield return "Mail:From must be the address that mail comes from, such as vote@example.org, "
                + "when Mail:Host is set.";
        }

        if (!string.IsNullOrWhiteSpace(mail.ReplyTo) && !IsAddress(mail.ReplyTo))
        {
            yield return "Mail:ReplyTo must be one address, such as budget@example.org.";
        }

        if (mail.PerMinute < 0 || mail.PerDay < 0)
        {
            yield return "Mail:PerMinute and Mail:PerDay must be 0 (no limit) or more.";
        }

        if (mail.SignInPercent is < 0 or > 90)
        {
            yield return $"Mail:SignInPercent must be from 0 to 90, but is {mail.SignInPercent}.";
        }

        if (!string.IsNullOrWhiteSpace(mail.CaFile) && !HoldsCertificates(mail.CaFile))
        {
            yield return $"Mail:CaFile must be a readable file of certificates in PEM form, but is '{mail.CaFile}'.";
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
