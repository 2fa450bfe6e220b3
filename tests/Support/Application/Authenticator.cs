using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;

namespace PbPortal.Tests;

/// <summary>An authenticator app, after RFC 6238. It reads the real clock, as Identity does.</summary>
internal static class Authenticator
{
    /// <summary>The code of now, or of a neighbouring half minute, which is also accepted.</summary>
    [SuppressMessage("Security", "CA5350", Justification = "Authenticator apps use HMAC-SHA1.")]
    public static string Code(string key, int stepsAhead = 0)
    {
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, (DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30) + stepsAhead);
        var hash = HMACSHA1.HashData(FromBase32(key), step);
        var number = BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue;
        return (number % 1_000_000).ToString("D6", CultureInfo.InvariantCulture);
    }

    private static byte[] FromBase32(string key)
    {
        const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
        var values = key.Where(char.IsLetterOrDigit)
            .Select(letter => Alphabet.IndexOf(letter, StringComparison.Ordinal));
        var bits = string.Concat(values.Select(value => value.ToString("B5", CultureInfo.InvariantCulture)));
        return [.. bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2))];
    }
}
