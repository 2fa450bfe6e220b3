using System.Text;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Finds the project that a clerk means.</summary>
internal sealed class PaperProjectFinder
{
    private static readonly string[] ProjectWords = ["project", "projekt", "projet", "proyecto", "projeto", "projecto"];

    private readonly HashSet<string> _exact;
    private readonly ILookup<string, string> _loose;

    /// <param name="ids">The budget's projects, or null to take any id.</param>
    public PaperProjectFinder(IEnumerable<string>? ids)
    {
        Ids = ids?.ToList();
        _exact = [.. Ids ?? []];
        _loose = _exact.ToLookup(Loose, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<string>? Ids { get; }

    /// <summary>
    /// The only project with this id but for letter case and the leading zeros that spreadsheets drop, or null.
    /// </summary>
    public string? Find(string text)
    {
        if (Ids is null)
        {
            return text.Length > 0 && !text.AsSpan().ContainsAny(",;") ? Plain(text) : null;
        }

        if (_exact.Contains(text))
        {
            return text;
        }

        var alike = _loose[Loose(text)].Take(2).ToList();
        return alike.Count == 1 ? alike[0] : null;
    }

    /// <summary>The project of a header such as "12", "Project 12" or "12: New benches", or null.</summary>
    public string? FromHeader(string header)
    {
        if (Ids is not null && Find(header) is { } whole)
        {
            return whole;
        }

        var words = header.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 1 && ProjectWords.Contains(SheetWords.Fold(words[0])))
        {
            words = words[1..];
        }

        return Find(StartsWithId(words) ? words[0].TrimStart('#').TrimEnd(':', '.', ')') : string.Join(' ', words));
    }

    /// <summary>Where the ids are not known, the first of several words must be set apart to count as one.</summary>
    private bool StartsWithId(string[] words)
    {
        if (words.Length == 0)
        {
            return false;
        }

        return Ids is not null || words.Length == 1 || words[0][^1] is ':' or '.' or ')' || words[1] is "-" or "–";
    }

    /// <summary>
    /// An id without full-width characters, or the ".0" that some exports put after every whole number.
    /// </summary>
    private static string Plain(string id)
    {
        id = CellText.Clean(id).Normalize(NormalizationForm.FormKC);
        return id is [_, .., '.', '0'] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;
    }

    private static string Loose(string id)
    {
        var plain = Plain(id);
        var isNumber = plain.Length > 1 && plain.All(char.IsAsciiDigit);
        return isNumber ? plain[..^1].TrimStart('0') + plain[^1] : plain;
    }
}
