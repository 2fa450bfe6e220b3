using System.Globalization;
using System.Text;

namespace PbPortal.Web.Voting.Browsing;

internal static class SearchText
{
    /// <summary>The text without case or accents. The page's script folds text in the same way.</summary>
    public static string Fold(string text)
    {
        // Going through runes mends broken surrogates, and U+FFFE is the only other thing that cannot be normalised.
        var whole = string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE));
        var folded = new StringBuilder(text.Length);
        foreach (var letter in whole.Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            if (char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
            {
                folded.Append(
                    letter switch
                    {
                        'ł' => "l",
                        'ø' => "o",
                        'đ' => "d",
                        'ı' => "i",
                        'ß' => "ss",
                        'œ' => "oe",
                        'æ' => "ae",
                        '’' => "'",
                        _ => letter.ToString(),
                    }
                );
            }
        }

        return folded.ToString();
    }
}
