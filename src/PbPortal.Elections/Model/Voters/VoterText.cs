using System.Globalization;
using System.Text;
using MimeKit;

namespace PbPortal.Elections.Model;

/// <summary>The one spelling in which each of a voter's details is stored and compared.</summary>
internal static class VoterText
{
    public const int Longest = 200;

    private const int LongestAddress = 254;

    /// <summary>One trimmed line, or null if nothing is left.</summary>
    public static string? Line(string? text)
    {
        if (text is not null && text.Any(character => char.IsControl(character) || char.IsSurrogate(character)))
        {
            // PostgreSQL holds neither NUL nor half a surrogate pair, which reading by runes replaces.
            text = string.Concat(
                text.EnumerateRunes()
                    .Where(rune => rune.Value != 0)
                    .Select(rune => Rune.IsControl(rune) ? " " : rune.ToString())
            );
        }

        return string.IsNullOrWhiteSpace(text) ? null : text.Trim();
    }

    public static string? ResidentId(string? text) => Line(text)?.ToUpperInvariant();

    /// <summary>A single bare address in lower case, or null if the text is anything else.</summary>
    public static string? Email(string? text) =>
        Line(text)?.ToLowerInvariant() is { Length: <= LongestAddress } address
        && address.Split('@') is [{ Length: > 0 } local, var domain]
        && !local.Any(character => char.IsWhiteSpace(character) || "\"(),:;<>[\\]".Contains(character))
        && IsDomain(domain)
        && MailboxAddress.TryParse(address, out _)
            ? address
            : null;

    public static bool IsDomain(string text) =>
        text.Split('.') is { Length: > 1 } labels
        && labels.All(label =>
            label.Length > 0 && label.All(character => char.IsLetterOrDigit(character) || character == '-')
        );

    /// <summary>
    /// The address without the well-known ways of making many of one: a +tag, Gmail's dots, and a domain's other
    /// spellings.
    /// </summary>
    public static string Mailbox(string email)
    {
        var at = email.IndexOf('@');
        var local = email.IndexOf('+', 0, at) is > 0 and var tag ? email[..tag] : email[..at];
        var domain = AsciiDomain(email[(at + 1)..]);
        return domain is "gmail.com" or "googlemail.com"
            ? local.Replace(".", "", StringComparison.Ordinal) + "@gmail.com"
            : $"{local}@{domain}";
    }

    public static string AsciiDomain(string domain)
    {
        try
        {
            return new IdnMapping().GetAscii(domain);
        }
        catch (ArgumentException)
        {
            return domain;
        }
    }

    /// <summary>Lower case with no accents.</summary>
    public static string? Fold(string? text)
    {
        if (text is null || Ascii.IsValid(text))
        {
            return text?.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        var normalisable = string.Concat(text.Where(character => !char.IsSurrogate(character) && character < '\uFFFE'));
        foreach (var character in normalisable.Normalize(NormalizationForm.FormD).ToLowerInvariant())
        {
            _ = character switch
            {
                'ł' => folded.Append('l'),
                'ø' => folded.Append('o'),
                'đ' => folded.Append('d'),
                'ı' => folded.Append('i'),
                'ß' => folded.Append("ss"),
                'œ' => folded.Append("oe"),
                'æ' => folded.Append("ae"),
                _ when char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark => folded,
                _ => folded.Append(character),
            };
        }

        return folded.ToString();
    }
}
