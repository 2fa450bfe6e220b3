using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PbPortal.Tests;

/// <summary>
/// A city's own certificate authority, and a certificate from it for 127.0.0.1. The certificate names a revocation list
/// at an address where nothing listens.
/// </summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly TempFolder _folder = new();

    public TestAuthority()
    {
        var now = DateTimeOffset.UtcNow;
        using var authorityKey = RSA.Create(2048);
        var root = Request($"CN=Town hall {Guid.NewGuid():N}", authorityKey);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = root.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        using var key = RSA.Create(2048);
        var server = Request("CN=server", key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        server.CertificateExtensions.Add(names.Build());
        string[] lists = [$"http://127.0.0.1:{LoopbackPort.Reserve()}/revoked.crl"];
        server.CertificateExtensions.Add(CertificateRevocationListBuilder.BuildCrlDistributionPointExtension(lists));
        using var certificate = server.Create(authority, now.AddDays(-1), now.AddDays(1), [1]);

        File.WriteAllText(AuthorityFile, authority.ExportCertificatePem());
        File.WriteAllText(CertificateFile, certificate.ExportCertificatePem());
        File.WriteAllText(KeyFile, key.ExportPkcs8PrivateKeyPem());
    }

    public string AuthorityFile => _folder.File("authority.pem");

    public string CertificateFile => _folder.File("server.pem");

    public string KeyFile => _folder.File("server.key");

    public void Dispose() => _folder.Dispose();

    private static CertificateRequest Request(string subject, RSA key) =>
        new(subject, key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
}
