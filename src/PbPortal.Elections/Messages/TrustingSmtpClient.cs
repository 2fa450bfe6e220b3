using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;

namespace PbPortal.Elections.Messages;

/// <summary>
/// Judges a certificate as browsers do: one that is known to be revoked is refused, but a revocation list that is
/// missing or out of reach, as a city's own authority's often is, stops nothing.
/// </summary>
internal sealed class TrustingSmtpClient(string? caFile) : SmtpClient
{
    public static X509Certificate2Collection AuthoritiesIn(string file)
    {
        var authorities = new X509Certificate2Collection();
        authorities.ImportFromPemFile(file);
        return authorities;
    }

    protected override SslClientAuthenticationOptions GetSslClientAuthenticationOptions(
        string host,
        RemoteCertificateValidationCallback remoteCertificateValidationCallback
    )
    {
        var policy = new X509ChainPolicy
        {
            RevocationMode = X509RevocationMode.Online,
            UrlRetrievalTimeout = TimeSpan.FromSeconds(2),
            VerificationFlags =
                X509VerificationFlags.IgnoreEndRevocationUnknown
                | X509VerificationFlags.IgnoreCertificateAuthorityRevocationUnknown
                | X509VerificationFlags.IgnoreRootRevocationUnknown,
        };
        if (!string.IsNullOrWhiteSpace(caFile))
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(AuthoritiesIn(caFile));
        }

        var options = base.GetSslClientAuthenticationOptions(host, remoteCertificateValidationCallback);
        options.CertificateChainPolicy = policy;
        return options;
    }
}
