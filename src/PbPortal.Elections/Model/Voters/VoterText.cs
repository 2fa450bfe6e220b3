using System.Globalization;
using System.Text;
using MimeKit;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Model;

/// <summary>The one spelling in which each of a voter's details is stored and compared.</summary>
internal static class VoterText
{
    public const int Longest = 200;

    private const int LongestAddress = 254;

    /// <summary>One trimmed line, or null if nothing is left.</summary>
    public static string? Line(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (text.Any(character => char.IsControl(character) || char.IsSurrogate(character)))
        {
            // PostgreSQL holds neither NUL nor half a surrogate pair, which reading by runes replaces.
            var runes = text.EnumerateRunes().Where(rune => rune.Value != 0);
            text = string.Concat(runes.Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()));
        }

        return string.IsNullOrWhiteSpace(text) ? null : text.Trim();
    }

    public static string? ResidentId(string? text) => Line(text)?.ToUpperInvariant();

    /// <summary>A single bare address in lower case, or null if the text is anything else.</summary>
    public static string? Email(string? text)
    {
        var address = Line(text)?.ToLowerInvariant();
        if (address is null || address.Length > LongestAddress)
        {
            return null;
        }

        if (address.Split('@') is not [var localPart, var domain])
        {
            return null;
        }

        if (!IsLocalPart(localPart) || !IsDomain(domain))
        {
            return null;
        }

        return MailboxAddress.TryParse(address, out _) ? address : null;
    }

    public static bool IsDomain(string text)
    {
        var labels = text.Split('.');
        return labels.Length > 1 && labels.All(IsDomainLabel);
    }

    /// <summary>
    /// The address without the well-known ways of making many of one: a +tag, Gmail's dots, and a domain's other
    /// spellings.
    /// </summary>
    public static string Mailbox(string email)
    {
        var at = email.IndexOf('@');
        var plus = email.IndexOf('+', 0, at);
        var localPart = plus > 0 ? email[..plus] : email[..at];
        var domain = AsciiDomain(email[(at + 1)..]);
        if (domain is "gmail.com" or "googlemail.com")
        {
            return localPart.Replace(".", "", StringComparison.Ordinal) + "@gmail.com";
        }

        return $"{localPart}@{domain}";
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

    /// <summary>Lower case with no accents. It is stored, so a change to any result needs a migration.</summary>
    public static string? Fold(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        return Accents.Fold(Normalisable(text), NormalizationForm.FormD);
    }

    /// <summary>The text without surrogates, U+FFFE and U+FFFF, on which normalising can throw.</summary>
    private static string Normalisable(string text)
    {
        // Nearly every name is wholly below the surrogates, and an import folds each one.
        if (!text.AsSpan().ContainsAnyInRange('\uD800', char.MaxValue))
        {
            return text;
        }

        return string.Concat(text.Where(character => !char.IsSurrogate(character) && character < '\uFFFE'));
    }

    private static bool IsLocalPart(string text) =>
        text.Length > 0 && !text.Any(character => char.IsWhiteSpace(character) || "\"(),:;<>[\\]".Contains(character));

    private static bool IsDomainLabel(string text) =>
        text.Length > 0 && text.All(character => char.IsLetterOrDigit(character) || character == '-');
}
