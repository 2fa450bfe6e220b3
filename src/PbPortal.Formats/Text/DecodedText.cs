namespace PbPortal.Formats.Text;

/// <summary>A file's text as UTF-8, or why it has none.</summary>
/// <param name="Utf8">The text, without a byte-order mark.</param>
/// <param name="Guess">The code page that was assumed, when the file was not Unicode and the caller named none.</param>
/// <param name="Problem">Why the file is not text.</param>
internal readonly record struct DecodedText(
    ArraySegment<byte> Utf8,
    CodePageGuess? Guess = null,
    string? Problem = null
);
