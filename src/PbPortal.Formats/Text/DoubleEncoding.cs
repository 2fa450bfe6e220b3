using System.Text;
using System.Text.Unicode;

namespace PbPortal.Formats.Text;

/// <summary>
/// Undoes what Excel does to a UTF-8 file that it opens in a Windows code page and saves as UTF-8: "é" becomes "Ã©".
/// </summary>
internal static class DoubleEncoding
{
    // How the first bytes of Latin letters, of punctuation and of a byte-order mark look in the two code pages.
    private const string FirstLetters = "ÂÃÄÅĂĹâïď";

    /// <summary>The text as it first was, or null unless every character outside ASCII shows that damage.</summary>
    public static byte[]? Undo(ReadOnlySpan<byte> utf8)
    {
        if (!StartsWithDamage(utf8))
        {
            return null;
        }

        CodePages.Register();
        var text = Encoding.UTF8.GetString(utf8);
        foreach (var page in (int[])[1252, 1250])
        {
            var encoding = Encoding.GetEncoding(page);
            var bytes = encoding.GetBytes(text);
            if (Utf8.IsValid(bytes) && encoding.GetString(bytes) == text)
            {
                return bytes.AsSpan().StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
            }
        }

        return null;
    }

    /// <summary>Whether the first character outside ASCII looks like the first byte of a longer one.</summary>
    private static bool StartsWithDamage(ReadOnlySpan<byte> utf8)
    {
        var first = utf8.IndexOfAnyExceptInRange((byte)0, (byte)127);
        if (first < 0)
        {
            return false;
        }

        var start = Encoding.UTF8.GetString(utf8[first..Math.Min(utf8.Length, first + 4)]);
        return start.Length > 1 && FirstLetters.Contains(start[0]) && !char.IsAscii(start[1]);
    }
}
