using System.Globalization;
using System.Text;

namespace PbPortal.Formats.Text;

/// <summary>
/// Takes the accents off letters, so that "Łódź" and "lodz" compare equal. Voters' folded details are stored in the
/// database, so a change to any result here needs a migration.
/// </summary>
internal static class Accents
{
    /// <summary>Lower case, with the accents removed and the special letters spelled out.</summary>
    /// <inheritdoc cref="Remove"/>
    public static string Fold(string text, NormalizationForm decomposition) =>
        SpellOut(Remove(text, decomposition).ToLowerInvariant());

    /// <summary>Removes the accents that Unicode can part from their letters, and keeps the case.</summary>
    /// <param name="text">With no half of a surrogate pair and no U+FFFE, which cannot be normalised.</param>
    /// <param name="decomposition">
    /// <see cref="NormalizationForm.FormD"/>, or <see cref="NormalizationForm.FormKD"/> to make "ﬁ", "²" and their like
    /// plain as well.
    /// </param>
    public static string Remove(string text, NormalizationForm decomposition)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var character in text.Normalize(decomposition))
        {
            if (char.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark)
            {
                plain.Append(character);
            }
        }

        return plain.ToString();
    }

    /// <summary>Writes with a to z the lower-case letters that have no accent to remove, such as ł and ß.</summary>
    /// <param name="text">In lower case.</param>
    /// <param name="only">The letters to spell out, if not all of them.</param>
    public static string SpellOut(string text, string? only = null)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var isWanted = only is null || only.Contains(letter);
            if (isWanted && SpellingOf(letter) is { } spelling)
            {
                plain.Append(spelling);
            }
            else
            {
                plain.Append(letter);
            }
        }

        return plain.ToString();
    }

    private static string? SpellingOf(char letter) =>
        letter switch
        {
            'ł' => "l",
            'ø' => "o",
            'đ' => "d",
            'ı' => "i",
            'ß' => "ss",
            'œ' => "oe",
            'æ' => "ae",
            _ => null,
        };
}
