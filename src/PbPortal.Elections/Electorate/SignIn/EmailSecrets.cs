using System.Security.Cryptography;
using System.Text;

namespace PbPortal.Elections.Electorate;

/// <summary>The code and the link in a sign-in mail, and the hashes that are stored in their place.</summary>
internal static class EmailSecrets
{
    private const int CodeLength = 8;
    private const int LinkLength = 32;

    public static string NewCode() => ReadableCode.Random(CodeLength);

    public static string NewLinkSecret() => ReadableCode.Random(LinkLength);

    /// <summary>Null if the text cannot be a code.</summary>
    public static string? ReadCode(string? typed) => ReadableCode.Read(typed, CodeLength);

    /// <summary>Takes the whole link, or what follows its #. Null if that cannot be a link's secret.</summary>
    public static string? ReadLinkSecret(string? link) => ReadableCode.Read(link?.Split('#')[^1], LinkLength);

    public static byte[] CodeHash(Guid requestId, string code) => Hash(requestId, code);

    /// <summary>It needs no request, since a link may be opened in a browser that knows of none.</summary>
    public static byte[] LinkHash(string secret) => Hash(Guid.Empty, secret);

    /// <summary>
    /// By this a used mail knows the form that used it. Without a form's secret it is random, so nothing repeats it.
    /// </summary>
    public static byte[] RepeatHash(string secret, string? form) =>
        Hash(Guid.Empty, $"{secret} {form ?? ReadableCode.Random(LinkLength)}");

    private static byte[] Hash(Guid requestId, string secret) =>
        SHA256.HashData(Encoding.ASCII.GetBytes($"{requestId:N}{secret}"));
}
