using System.Text;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>Finds the project that a clerk means.</summary>
internal sealed class PaperProjects
{
    private static readonly string[] ProjectWords = ["project", "projekt", "projet", "proyecto", "projeto", "projecto"];

    private readonly HashSet<string> _exact;
    private readonly ILookup<string, string> _loose;

    /// <param name="ids">The budget's projects, or null to take any id.</param>
    public PaperProjects(IEnumerable<string>? ids)
    {
        Ids = ids?.ToList();
        _exact = [.. Ids ?? []];
        _loose = _exact.ToLookup(Loose, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<string>? Ids { get; }

    /// <summary>
    /// The only project with this id but for letter case and the leading zeros that spreadsheets drop, or null.
    /// </summary>
    public string? Find(string text) =>
        Ids is null
            ? text.Length > 0 && !text.AsSpan().ContainsAny(",;")
                ? Plain(text)
                : null
            : _exact.Contains(text)
                ? text
                : _loose[Loose(text)].Take(2).ToList() is [var only]
                    ? only
                    : null;

    /// <summary>The project of a header such as "12", "Project 12" or "12: New benches", or null.</summary>
    public string? FromHeader(string header)
    {
        if (Ids is not null && Find(header) is { } whole)
        {
            return whole;
        }

        var words = header.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        words = words.Length > 1 && ProjectWords.Contains(Words.Fold(words[0])) ? words[1..] : words;
        var startsWithId =
            words is [_] or [[.., ':' or '.' or ')'], ..] or [_, "-" or "–", ..]
            || (words.Length > 0 && Ids is not null);
        return Find(startsWithId ? words[0].TrimStart('#').TrimEnd(':', '.', ')') : string.Join(' ', words));
    }

    /// <summary>
    /// An id without full-width characters, or the ".0" that some exports put after every whole number.
    /// </summary>
    private static string Plain(string id)
    {
        id = CellText.Clean(id).Normalize(NormalizationForm.FormKC);
        return id is [_, .., '.', '0'] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;
    }

    private static string Loose(string id) =>
        Plain(id) is var plain && plain.Length > 1 && plain.All(char.IsAsciiDigit)
            ? plain[..^1].TrimStart('0') + plain[^1]
            : plain;
}
