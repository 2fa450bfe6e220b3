using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace PbPortal.Formats.Text;

/// <summary>The one place where the bytes of a text file become text. UTF-8 is passed on without a copy.</summary>
internal static class TextDecoder
{
    // One byte can become three, and the result has to fit in an array.
    private const int MaxBytesToConvert = 600_000_000;

    /// <param name="bytes">The file.</param>
    /// <param name="codePage">What to assume if the file is not Unicode. Null guesses.</param>
    public static DecodedText Decode(byte[] bytes, Encoding? codePage = null)
    {
        var start = bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
        var text = new ArraySegment<byte>(bytes, start, bytes.Length - start);
        var wide = WideEncoding(bytes);
        if (wide is null && IsBinary(text))
        {
            return new DecodedText([], Problem: "This is not a text file.");
        }

        // The start of a file nearly always settles it, and spares a walk through the rest.
        var isUtf8 =
            wide is null
            && Utf8.IsValid(text)
            && (start > 0 || IsMostlyUtf8(text[..Math.Min(text.Count, 4096)]) || IsMostlyUtf8(text));
        return isUtf8 ? new DecodedText(text) : Convert(text, wide, codePage);
    }

    // Kept apart so that reading UTF-8 never loads the code pages or the detector.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DecodedText Convert(ArraySegment<byte> text, Encoding? wide, Encoding? codePage)
    {
        if (text.Count > MaxBytesToConvert)
        {
            return new DecodedText([], Problem: "A file of over 600 MB must be saved as UTF-8.");
        }

        if (wide is not null)
        {
            var mark = text.AsSpan().StartsWith(wide.Preamble) ? wide.Preamble.Length : 0;
            return new DecodedText(Encoding.Convert(wide, Encoding.UTF8, text.Array!, mark, text.Count - mark));
        }

        var mixed = IsMostlyUtf8(text);
        var guess = codePage is null ? CodePageGuesser.Guess(text, mixed) : null;
        codePage ??= guess!.Encoding;
        var utf8 = mixed
            ? Mend(text, codePage)
            : Encoding.Convert(codePage, Encoding.UTF8, text.Array!, text.Offset, text.Count);
        return new DecodedText(utf8, guess);
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

            // UTF-16 without a mark: in Latin, Greek and Cyrillic text, every other byte is 4 or less.
            [> 0, <= 4, > 0, <= 4, > 0, <= 4, > 0, <= 4, ..] => Encoding.Unicode,
            [<= 4, > 0, <= 4, > 0, <= 4, > 0, <= 4, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static bool IsBinary(ReadOnlySpan<byte> text)
    {
        var head = text[..Math.Min(text.Length, 1024)];
        var controls = 0;
        foreach (var value in head)
        {
            controls += value is > 0 and < 9 or > 13 and < 26 ? 1 : 0;
        }

        return controls * 50 > head.Length || head.StartsWith("%PDF-"u8) || head.StartsWith("PK\u0003\u0004"u8);
    }

    /// <summary>Whether this is UTF-8 with some stray bytes, as after an edit in an old program.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        // Runs are judged whole, because a part of a run in a double-byte code page is often valid UTF-8 by chance.
        var balance = 0;
        while (NextRun(ref text, out var ascii) is { IsEmpty: false } run)
        {
            // So is the ÓŁ of PÓŁNOC in a Polish code page, which would be a rare Cyrillic letter inside a Latin word.
            var byChance = run is [>= 0xD2, _] && ascii is [.., var before] && char.IsAsciiLetter((char)before);
            balance += Utf8.IsValid(run) && !byChance ? 1 : -1;
        }

        return balance >= 0;
    }

    private static byte[] Mend(ReadOnlySpan<byte> text, Encoding codePage)
    {
        var mended = new ArrayBufferWriter<byte>(text.Length + 16);
        while (!text.IsEmpty)
        {
            var run = NextRun(ref text, out var ascii);
            mended.Write(ascii);
            mended.Write(Utf8.IsValid(run) ? run : Encoding.UTF8.GetBytes(codePage.GetString(run)));
        }

        return mended.WrittenSpan.ToArray();
    }

    /// <summary>Takes the ASCII at the start of the text, and then the bytes up to the next ASCII.</summary>
    private static ReadOnlySpan<byte> NextRun(scoped ref ReadOnlySpan<byte> text, out ReadOnlySpan<byte> ascii)
    {
        var firstForeign = text.IndexOfAnyExceptInRange((byte)0, (byte)127);
        var start = firstForeign >= 0 ? firstForeign : text.Length;
        var nextAscii = text[start..].IndexOfAnyInRange((byte)0, (byte)127);
        var length = nextAscii >= 0 ? nextAscii : text.Length - start;
        var run = text.Slice(start, length);
        ascii = text[..start];
        text = text[(start + length)..];
        return run;
    }
}
