namespace PbPortal.Formats.Text;

/// <summary>The letters outside ASCII that a language uses, by which a word is judged to be in it.</summary>
/// <param name="Usual">The letters that are usual in it.</param>
/// <param name="Rare">Those that are rare.</param>
internal sealed record Alphabet(string Usual, string Rare)
{
    private const string Signs = "\u00A0€£°§«»„“”‘’–—…•·®©²³ºª¿¡×½";

    public static readonly Alphabet[] Western =
    [
        new("éèàçêôîâû", "ùëïüœ"),
        new("áéíóúñ", "ü"),
        new("ãçáéíóõêúâ", "ôà"),
        new("äöüß", "é"),
        new("àèéòù", "ì"),
        new("àèéíòóç", "úïü"),
        new("åäö", "é"),
        new("åæø", "é"),
        new("ëé", "ïèöü"),
    ];

    public static readonly Alphabet[] Polish = [new("ąćęłńóśż", "źé")];

    public static readonly Alphabet[] Central =
    [
        .. Polish,
        new("áéíýěščřžů", "úňťďó"),
        new("áéíýščžľú", "ňťďóôäĺŕ"),
        new("áéíóöőü", "úű"),
        new("čćšž", "đ"),
        new("ăîşţâ", ""),
        new("äöüß", "é"),
    ];

    /// <summary>How unlike the language a word is: about 1 for each character that has no place in it.</summary>
    public double Misfit(string word)
    {
        var misfit = 0.0;
        for (var i = 0; i < word.Length; i++)
        {
            var c = word[i];
            var before = i > 0 ? word[i - 1] : ' ';
            var after = i + 1 < word.Length ? word[i + 1] : ' ';
            if (Signs.Contains(c, StringComparison.Ordinal))
            {
                misfit += SignMisfit(c, before, after);
            }
            else if (!char.IsAscii(c))
            {
                misfit += LetterMisfit(c);
                var isMisspelt = char.IsLetter(c) && !IsWellSpelt(word, before, c, after);
                misfit += (HasOddCase(word, i) ? 1 : 0) + (isMisspelt ? 0.5 : 0);
            }
        }

        return misfit;
    }

    private double LetterMisfit(char c)
    {
        if (!char.IsLetter(c))
        {
            return 2;
        }

        var lower = char.ToLowerInvariant(c);
        if (Usual.Contains(lower))
        {
            return 0;
        }

        return Rare.Contains(lower) ? 0.25 : 1;
    }

    /// <summary>A capital after a small letter, or a small letter after two capitals.</summary>
    private static bool HasOddCase(string word, int i)
    {
        var c = word[i];
        if (char.IsUpper(c))
        {
            return i > 0 && char.IsLower(word[i - 1]);
        }

        return i > 1 && char.IsLower(c) && c != 'ß' && char.IsUpper(word[i - 1]) && char.IsUpper(word[i - 2]);
    }

    private static bool IsWellSpelt(string word, char before, char letter, char after)
    {
        var lower = char.ToLowerInvariant(letter);
        if (word.Length == 1)
        {
            return "àèéåíő".Contains(lower);
        }

        if (lower == 'ê' && word.AsSpan().ContainsAny('k', 'w', 'z'))
        {
            return false;
        }

        return CanStandBetween(char.ToLowerInvariant(before), lower, char.ToLowerInvariant(after));
    }

    private static double SignMisfit(char sign, char before, char after) =>
        sign switch
        {
            '\u00A0' => 0,
            '’' => char.IsLetter(before) ? 0 : 0.5,
            '²' or '³' => before == 'm' && !char.IsLetter(after) ? 0 : 1,
            '°' or 'º' or 'ª' or '£' or '€' => char.IsLetter(after) ? 1 : 0,
            '¿' or '¡' when char.IsLetter(before) => 2,
            '¿' or '¡' => char.IsUpper(after) ? 0 : 0.5,
            _ => char.IsLetter(before) && char.IsLetter(after) ? 2 : 0.1,
        };

    /// <summary>
    /// Spelling rules for the letters that share a byte in the Western and Central European code pages.
    /// </summary>
    private static bool CanStandBetween(char before, char letter, char after)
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
