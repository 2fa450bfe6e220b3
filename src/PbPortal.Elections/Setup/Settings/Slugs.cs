using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Setup;

/// <summary>An election's name in addresses.</summary>
internal static partial class Slugs
{
    public const int Longest = 60;

    public static bool IsValid(string slug) => slug.Length <= Longest && Shape().IsMatch(slug);

    public static string Taken(string slug) => $"Address: another election already has /e/{slug}.";

    /// <summary>"Budżet Łodzi 2027" gives <c>budzet-lodzi-2027</c>. There is room left for a number after it.</summary>
    public static string From(string title)
    {
        var plain = string.Concat(
            CellText
                .Clean(title)
                .ToLowerInvariant()
                .Normalize(NormalizationForm.FormD)
                .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
                .Select(letter =>
                    letter switch
                    {
                        'ł' => "l",
                        'ø' => "o",
                        'đ' => "d",
                        'ß' => "ss",
                        'æ' => "ae",
                        'œ' => "oe",
                        _ => $"{letter}",
                    }
                )
        );
        var slug = Gaps().Replace(plain, "-").Trim('-');
        return slug.Length == 0 ? "election" : slug[..Math.Min(slug.Length, Longest - 20)].TrimEnd('-');
    }

    /// <summary>The slug that was typed, or a free one made from the title.</summary>
    public static async Task<string> ReadAsync(PortalDb db, string? typed, Election election, FormReader reader)
    {
        var others = await db
            .Elections.Where(other => other.Id != election.Id)
            .Select(other => other.Slug)
            .ToHashSetAsync();
        if (string.IsNullOrWhiteSpace(typed))
        {
            var stem = From(election.Title.Main);
            return Enumerable
                .Range(1, others.Count + 1)
                .Select(n => n == 1 ? stem : $"{stem}-{n}")
                .First(free => !others.Contains(free));
        }

        var slug = typed.Trim().ToLowerInvariant();
        reader.Require(
            IsValid(slug),
            $"Address: use up to {Longest} letters from a to z, digits and single dashes, as in budget-2027."
        );
        reader.Require(!others.Contains(slug), Taken(slug));
        return slug;
    }

    [GeneratedRegex(@"^[a-z0-9]+(-[a-z0-9]+)*\z")]
    private static partial Regex Shape();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Gaps();
}
