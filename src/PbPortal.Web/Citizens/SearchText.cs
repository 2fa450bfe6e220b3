using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Web.Citizens;

internal static class SearchText
{
    /// <summary>The text without case or accents. The page's script folds text in the same way.</summary>
    public static string Fold(string text)
    {
        // Going through runes mends broken surrogates, and U+FFFE is the only other thing that cannot be normalised.
        var whole = string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE));
        return Accents.Fold(whole, NormalizationForm.FormKD).Replace('’', '\'');
    }

    /// <summary>The folded words of what she searches for.</summary>
    public static string[] WordsOf(string search) =>
        Fold(search).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
