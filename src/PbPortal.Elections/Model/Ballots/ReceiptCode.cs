using System.Security.Cryptography;
using System.Text;

namespace PbPortal.Elections.Model;

/// <summary>
/// The 80 random bits that only the voter's device keeps. The server never stores or logs them, so it is
/// deliberate that <see cref="object.ToString"/> does not show them.
/// </summary>
internal sealed class ReceiptCode
{
    public const int TrackerLength = 16;

    private const int Length = 16;

    private readonly string _code;

    private ReceiptCode(string code) => _code = code;

    /// <summary>The code as the voter sees and types it.</summary>
    public string Text => ReadableCode.Grouped(_code);

    public static ReceiptCode New() => new(ReadableCode.Random(Length));

    public static ReceiptCode? Read(string? typed) =>
        ReadableCode.Read(typed, Length) is { } code ? new ReceiptCode(code) : null;

    /// <summary>The key of her ballot. Finding it takes both her sign-in and this code.</summary>
    public byte[] BallotKey(Guid voterId, int budgetId) =>
        Hash(FormattableString.Invariant($"ballot {_code} {voterId:N} {budgetId}"));

    /// <summary>
    /// Her tracker, the same for each budget that she casts with this code. Show it with
    /// <see cref="ReadableCode.Grouped"/>.
    /// </summary>
    public string TrackerFor(Guid voterId) =>
        ReadableCode.FromHash(Hash($"tracker {_code} {voterId:N}"), TrackerLength);

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.ASCII.GetBytes(text));
}
