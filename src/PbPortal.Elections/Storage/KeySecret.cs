using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Encrypts the keys that the database holds, with AES-GCM under the operator's secret, which it does not hold. Without
/// a secret they are stored as they are.
/// </summary>
internal sealed class KeySecret(IOptions<PortalOptions> options)
{
    private const string Prefix = "encrypted:";
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private string? Present => options.Value.KeySecret;

    public string Encrypt(string key)
    {
        if (string.IsNullOrEmpty(Present))
        {
            return key;
        }

        var plain = Encoding.UTF8.GetBytes(key);
        var nonce = RandomNumberGenerator.GetBytes(NonceBytes);
        var tag = new byte[TagBytes];
        var encrypted = new byte[plain.Length];
        using var cipher = CipherOf(Present);
        cipher.Encrypt(nonce, plain, encrypted, tag);
        return Prefix + Convert.ToBase64String([.. nonce, .. tag, .. encrypted]);
    }

    public string Decrypt(string stored) =>
        TryDecrypt(stored)
        ?? throw new OperatorException(
            "The database's keys are encrypted, and Portal:KeySecret is missing or is not the secret that did it. "
                + "To change the secret, give the old one as Portal:FormerKeySecret. "
                + "If it is lost, see 'pbportal forget-keys'."
        );

    /// <summary>Null if neither the present secret nor the former one opens it.</summary>
    public string? TryDecrypt(string stored) =>
        IsEncrypted(stored) ? Open(stored, Present) ?? Open(stored, options.Value.FormerKeySecret) : stored;

    /// <summary>It is stored as the present settings would store it.</summary>
    public bool IsUpToDate(string stored) =>
        IsEncrypted(stored) ? Open(stored, Present) is not null : string.IsNullOrEmpty(Present);

    private static bool IsEncrypted(string stored) => stored.StartsWith(Prefix, StringComparison.Ordinal);

    private static AesGcm CipherOf(string secret)
    {
        var material = Encoding.UTF8.GetBytes(secret);
        var key = HKDF.DeriveKey(HashAlgorithmName.SHA256, material, 32, info: [.. "PbPortal stored keys"u8]);
        return new AesGcm(key, TagBytes);
    }

    private static string? Open(string stored, string? secret)
    {
        if (string.IsNullOrEmpty(secret))
        {
            return null;
        }

        var bytes = Convert.FromBase64String(stored[Prefix.Length..]).AsSpan();
        var encrypted = bytes[(NonceBytes + TagBytes)..];
        var plain = new byte[encrypted.Length];
        using var cipher = CipherOf(secret);
        try
        {
            cipher.Decrypt(bytes[..NonceBytes], encrypted, bytes.Slice(NonceBytes, TagBytes), plain);
            return Encoding.UTF8.GetString(plain);
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }
}
