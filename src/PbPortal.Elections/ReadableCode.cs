using System.Security.Cryptography;
using System.Text;

namespace PbPortal.Elections;

/// <summary>
/// Codes that people read and type, in Crockford's base 32: five bits a character, and no look-alike letters.
/// </summary>
internal static class ReadableCode
{
    private const string Alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

    public static string Random(int length) => RandomNumberGenerator.GetString(Alphabet, length);

    /// <summary>One character for the low five bits of each byte.</summary>
    public static string FromHash(ReadOnlySpan<byte> hash, int length)
    {
        Span<char> text = stackalloc char[length];
        for (var i = 0; i < length; i++)
        {
            text[i] = Alphabet[hash[i] & 31];
        }

        return new string(text);
    }

    /// <summary>
    /// Reads a typed code, forgiving case, width, spaces, dashes, O for 0 and I or L for 1. Null if it is no code.
    /// </summary>
    public static string? Read(string? typed, int length)
    {
        var code = new StringBuilder(length);
        foreach (var character in typed ?? "")
        {
            if (char.IsLetterOrDigit(character))
            {
                code.Append(MeantBy(character));
            }
        }

        var text = code.ToString();
        return text.Length == length && text.All(Alphabet.Contains) ? text : null;
    }

    /// <summary>The code in groups of four, as it is printed.</summary>
    public static string Grouped(string code) => string.Join('-', code.Chunk(4).Select(group => new string(group)));

    private static char MeantBy(char typed) =>
        char.ToUpperInvariant(FullWidth.ToAscii(typed)) switch
        {
            'O' => '0',
            'I' or 'L' or 'İ' or 'ı' => '1',
            var other => other,
        };
}
