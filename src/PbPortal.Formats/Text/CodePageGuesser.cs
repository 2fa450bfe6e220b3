using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace PbPortal.Formats.Text;

/// <summary>Tells the encodings from before Unicode apart.</summary>
internal static class CodePageGuesser
{
    private const int MaxWords = 2_000;

    // The handicap makes a rarer code page win only on evidence.
    private static readonly LatinPage[] LatinPages =
    [
        new(1252, Handicap: 0, Alphabet.Western),
        new(1250, Handicap: 0, Alphabet.Central),
        new(28592, Handicap: 0.3, Alphabet.Central),
        new(1254, Handicap: 0.3, [new("çğıİöşü", "âî")]),
        new(1257, Handicap: 0.6, [new("ąčęėįšųūž", ""), new("āčēīšūžņļ", "ģķ")]),
        new(10000, Handicap: 0.6, Alphabet.Western),
        new(850, Handicap: 0.6, Alphabet.Western),
        new(852, Handicap: 0.6, Alphabet.Polish),
        new(10029, Handicap: 0.9, Alphabet.Polish),
    ];

    static CodePageGuesser() => CodePages.Register();

    /// <summary>
    /// Latin code pages are told apart by which one spells the words in one language's alphabet, because a statistical
    /// detector needs more text than a short list has. Other scripts go to the detector.
    /// </summary>
    /// <param name="text">Text that is not valid UTF-8.</param>
    /// <param name="mixed">Whether words that are valid UTF-8 are to be left out.</param>
    public static CodePageGuess Guess(ReadOnlySpan<byte> text, bool mixed)
    {
        var words = ForeignWords(text, mixed);
        var ranked = LatinPages.Select(page => Read(words, page)).OrderBy(reading => reading.Misfit).ToList();
        var best = ranked[0];
        var foreignBytes = words.Sum(word => word.Count(value => value > 127));
        var fitsBadly = best.Misfit > Math.Max(1.2, foreignBytes * best.Tolerance);
        var isAnotherScript = foreignBytes > Math.Max(3, words.Sum(word => word.Length) * 0.7);
        if (fitsBadly || isAnotherScript)
        {
            return Detect(text, words, best.Encoding);
        }

        var rival = ranked.Find(other => other.Misfit - best.Misfit < 0.2 && !other.Words.SequenceEqual(best.Words));
        if (rival is null)
        {
            return Assume(best.Encoding, best.Words[0]);
        }

        var (one, another) = best.Words.Zip(rival.Words).First(pair => pair.First != pair.Second);
        return new CodePageGuess(
            best.Encoding,
            Certain: false,
            $"The file is not Unicode, and one word could be {CellText.Quoted(one)} ({best.Encoding.WebName}) or"
                + $" {CellText.Quoted(another)} ({rival.Encoding.WebName})."
        );
    }

    private static Reading Read(List<byte[]> words, LatinPage page)
    {
        var encoding = Encoding.GetEncoding(page.Number);
        var read = words.ConvertAll(encoding.GetString);
        var misfit = page.Alphabets.Min(alphabet => read.Sum(alphabet.Misfit));
        return new Reading(encoding, read, misfit + page.Handicap, Tolerance: page.Handicap > 0 ? 0.2 : 0.6);
    }

    private static CodePageGuess Detect(ReadOnlySpan<byte> text, List<byte[]> words, Encoding fallback)
    {
        text = text[text.IndexOfAnyExceptInRange((byte)0, (byte)127)..];
        var found = CharsetDetector.DetectFromBytes(text[..Math.Min(text.Length, 100_000)].ToArray()).Detected;
        if (found is { Confidence: >= 0.7f, Encoding: { } encoding } && encoding.CodePage != Encoding.UTF8.CodePage)
        {
            return Assume(encoding, encoding.GetString(words[0]));
        }

        var example = CellText.Quoted(fallback.GetString(words[0]));
        return new CodePageGuess(
            fallback,
            Certain: false,
            $"The file is not Unicode, and its encoding cannot be told from words such as {example}."
        );
    }

    private static CodePageGuess Assume(Encoding encoding, string word) =>
        new(
            encoding,
            Certain: true,
            $"The file is not Unicode. It was read as {encoding.WebName}, which gives {CellText.Quoted(word)}."
        );

    /// <summary>The first different words that have a byte outside ASCII.</summary>
    private static List<byte[]> ForeignWords(ReadOnlySpan<byte> text, bool mixed)
    {
        static bool InWord(byte value) => value > 127 || char.IsAsciiLetter((char)value);

        var words = new List<byte[]>();
        var seen = new HashSet<string>(StringComparer.Ordinal);
        while (words.Count < MaxWords)
        {
            var start = text.IndexOfAnyExceptInRange((byte)0, (byte)127);
            if (start < 0)
            {
                break;
            }

            var end = start;
            while (start > 0 && end - start < 40 && InWord(text[start - 1]))
            {
                start--;
            }

            while (end < text.Length && InWord(text[end]))
            {
                end++;
            }

            var word = text[start..Math.Min(end, start + 100)];
            var isUtf8 = mixed && Utf8.IsValid(text[start..end]);
            if (!isUtf8 && seen.Add(Encoding.Latin1.GetString(word)))
            {
                words.Add(word.ToArray());
            }

            text = text[end..];
        }

        return words;
    }

    private sealed record LatinPage(int Number, double Handicap, Alphabet[] Alphabets);

    /// <summary>
    /// The words as one code page has them. The tolerance is the misfit allowed for each foreign byte.
    /// </summary>
    private sealed record Reading(Encoding Encoding, List<string> Words, double Misfit, double Tolerance);
}
