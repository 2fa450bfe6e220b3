using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace PbPortal.Formats.Text;

/// <summary>The code page that fits a file best.</summary>
/// <param name="Encoding">The code page.</param>
/// <param name="Certain">False if another fits as well, or none fits.</param>
/// <param name="Explanation">A sentence that shows a word of the file as it was read.</param>
internal sealed record CodePageGuess(Encoding Encoding, bool Certain, string Explanation);

/// <summary>The encodings from before Unicode, and how to tell them apart.</summary>
internal static class CodePages
{
    private const int MaxWords = 2_000;
    private const string Signs = "\u00A0€£°§«»„“”‘’–—…•·®©²³ºª¿¡×½";

    // For each language: the letters that are usual in it, then those that are rare.
    private static readonly (string Usual, string Rare)[] Western =
    [
        ("éèàçêôîâû", "ùëïüœ"),
        ("áéíóúñ", "ü"),
        ("ãçáéíóõêúâ", "ôà"),
        ("äöüß", "é"),
        ("àèéòù", "ì"),
        ("àèéíòóç", "úïü"),
        ("åäö", "é"),
        ("åæø", "é"),
        ("ëé", "ïèöü"),
    ];

    private static readonly (string Usual, string Rare)[] Polish = [("ąćęłńóśż", "źé")];

    private static readonly (string Usual, string Rare)[] Central =
    [
        .. Polish,
        ("áéíýěščřžů", "úňťďó"),
        ("áéíýščžľú", "ňťďóôäĺŕ"),
        ("áéíóöőü", "úű"),
        ("čćšž", "đ"),
        ("ăîşţâ", ""),
        ("äöüß", "é"),
    ];

    // The handicap makes a rarer code page win only on evidence.
    private static readonly (int Page, double Handicap, (string Usual, string Rare)[] Languages)[] Latin =
    [
        (1252, 0, Western),
        (1250, 0, Central),
        (28592, 0.3, Central),
        (1254, 0.3, [("çğıİöşü", "âî")]),
        (1257, 0.6, [("ąčęėįšųūž", ""), ("āčēīšūžņļ", "ģķ")]),
        (10000, 0.6, Western),
        (850, 0.6, Western),
        (852, 0.6, Polish),
        (10029, 0.9, Polish),
    ];

    static CodePages() => Register();

    /// <summary>The code pages to offer someone whose file was guessed wrongly.</summary>
    public static IReadOnlyList<(string Name, string Label)> Choices { get; } =
    [
        ("windows-1252", "Western European"),
        ("windows-1250", "Central European"),
        ("iso-8859-2", "Central European, ISO"),
        ("macintosh", "Western European, Mac"),
        ("ibm850", "Western European, DOS"),
        ("ibm852", "Central European, DOS"),
        ("windows-1251", "Cyrillic"),
        ("windows-1253", "Greek"),
        ("windows-1254", "Turkish"),
        ("windows-1255", "Hebrew"),
        ("windows-1256", "Arabic"),
        ("windows-1257", "Baltic"),
        ("gb18030", "Simplified Chinese"),
        ("big5", "Traditional Chinese"),
        ("shift_jis", "Japanese"),
        ("ks_c_5601-1987", "Korean"),
    ];

    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding with this name or number, or null.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// Latin code pages are told apart by which one spells the words in one language's alphabet, because a statistical
    /// detector needs more text than a short list has. Other scripts go to the detector.
    /// </summary>
    /// <param name="text">Text that is not valid UTF-8.</param>
    /// <param name="mixed">Whether words that are valid UTF-8 are to be left out.</param>
    public static CodePageGuess Guess(ReadOnlySpan<byte> text, bool mixed)
    {
        var words = ForeignWords(text, mixed);
        var ranked = Latin
            .Select(latin =>
            {
                var encoding = Encoding.GetEncoding(latin.Page);
                var read = words.ConvertAll(encoding.GetString);
                var misfit = latin.Languages.Min(language => read.Sum(word => Misfit(word, language)));
                return (
                    Encoding: encoding,
                    Words: read,
                    Misfit: misfit + latin.Handicap,
                    Tolerance: latin.Handicap > 0 ? 0.2 : 0.6
                );
            })
            .OrderBy(reading => reading.Misfit)
            .ToList();
        var best = ranked[0];
        var foreignBytes = words.Sum(word => word.Count(value => value > 127));
        if (
            best.Misfit > Math.Max(1.2, foreignBytes * best.Tolerance)
            || foreignBytes > Math.Max(3, words.Sum(word => word.Length) * 0.7)
        )
        {
            return Detect(text, words, best.Encoding);
        }

        var rival = ranked.Find(other => other.Misfit - best.Misfit < 0.2 && !other.Words.SequenceEqual(best.Words));
        if (rival.Encoding is null)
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

    private static CodePageGuess Detect(ReadOnlySpan<byte> text, List<byte[]> words, Encoding fallback)
    {
        text = text[text.IndexOfAnyExceptInRange((byte)0, (byte)127)..];
        var found = CharsetDetector.DetectFromBytes(text[..Math.Min(text.Length, 100_000)].ToArray()).Detected;
        return found is { Confidence: >= 0.7f, Encoding: { } encoding } && encoding.CodePage != Encoding.UTF8.CodePage
            ? Assume(encoding, encoding.GetString(words[0]))
            : new CodePageGuess(
                fallback,
                Certain: false,
                $"The file is not Unicode, and its encoding cannot be told from words such as {CellText.Quoted(fallback.GetString(words[0]))}."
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
        while (words.Count < MaxWords && text.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var start)
        {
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
            if (!(mixed && Utf8.IsValid(text[start..end])) && seen.Add(Encoding.Latin1.GetString(word)))
            {
                words.Add(word.ToArray());
            }

            text = text[end..];
        }

        return words;
    }

    /// <summary>How unlike the language a word is: about 1 for each character that has no place in it.</summary>
    private static double Misfit(string word, (string Usual, string Rare) language)
    {
        var misfit = 0.0;
        for (var i = 0; i < word.Length; i++)
        {
            var c = word[i];
            var (before, after) = (i > 0 ? word[i - 1] : ' ', i + 1 < word.Length ? word[i + 1] : ' ');
            var lower = char.ToLowerInvariant(c);
            if (Signs.Contains(c, StringComparison.Ordinal))
            {
                misfit += SignMisfit(c, before, after);
            }
            else if (!char.IsAscii(c))
            {
                misfit +=
                    !char.IsLetter(c) ? 2
                    : language.Usual.Contains(lower) ? 0
                    : language.Rare.Contains(lower) ? 0.25
                    : 1;
                var oddCase = char.IsUpper(c)
                    ? char.IsLower(before)
                    : i > 1 && char.IsLower(c) && c != 'ß' && char.IsUpper(before) && char.IsUpper(word[i - 2]);
                var spelt =
                    word.Length == 1
                        ? "àèéåíő".Contains(lower)
                        : Follows(char.ToLowerInvariant(before), lower, char.ToLowerInvariant(after))
                            && !(lower == 'ê' && word.AsSpan().ContainsAny('k', 'w', 'z'));
                misfit += (oddCase ? 1 : 0) + (char.IsLetter(c) && !spelt ? 0.5 : 0);
            }
        }

        return misfit;
    }

    private static double SignMisfit(char sign, char before, char after) =>
        sign switch
        {
            '\u00A0' => 0,
            '’' => char.IsLetter(before) ? 0 : 0.5,
            '²' or '³' => before == 'm' && !char.IsLetter(after) ? 0 : 1,
            '°' or 'º' or 'ª' => char.IsLetter(after) ? 1 : 0,
            '£' or '€' => char.IsLetter(after) ? 1 : 0,
            '¿' or '¡' => char.IsLetter(before) ? 2
            : char.IsUpper(after) ? 0
            : 0.5,
            _ => char.IsLetter(before) && char.IsLetter(after) ? 2 : 0.1,
        };

    /// <summary>
    /// Spelling rules for the letters that share a byte in the Western and Central European code pages.
    /// </summary>
    private static bool Follows(char before, char letter, char after)
    {
        const string Vowels = "aeiouyáéíóúàèêąę";
        return letter switch
        {
            'ñ' => Vowels.Contains(after),
            'ń' or 'ś' or 'ź' => !Vowels.Contains(after),
            'ć' => Vowels.Contains(before) || Vowels.Contains(after) || before is 'ś' or 'ź' or 'ł',
            'æ' => !Vowels.Contains(before) && !Vowels.Contains(after) && after != ' ',
            'œ' => after is 'u' or 'i',
            'è' => !Vowels.Contains(after) && before != 'e',
            'ê' => "tmnlvpqsc ".Contains(after) && (before != 'i' || after == 'n'),
            'č' => after is not ('r' or 's' or 'g')
                && (Vowels.Contains(after) || Vowels.Contains(before) || before is ' ' or 'š'),
            'ů' => !Vowels.Contains(before),
            'ę' => before != ' ' && !Vowels.Contains(after) && after is not ('m' or 'n' or 'v' or 'r'),
            'ã' => after is 'o' or 'e' or 's' or ' ',
            'ă' => after is not ('o' or 'e'),
            'õ' => after == 'e',
            'ő' => after != 'e',
            'ì' or 'ò' or 'ù' => after is ' ' or 's' or 'n' or 'r',
            _ => true,
        };
    }
}
