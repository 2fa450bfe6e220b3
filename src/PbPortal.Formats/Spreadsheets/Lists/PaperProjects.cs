using PbPortal.Formats.Spreadsheets.Columns;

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
        _loose = _exact.ToLookup(WithoutZeros, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<string>? Ids { get; }

    /// <summary>The only project with this id but for letter case and the leading zeros that spreadsheets drop, or null.</summary>
    public string? Find(string text) =>
        Ids is null ? text.Length > 0 && !text.AsSpan().ContainsAny(",;") ? text : null
        : _exact.Contains(text) ? text
        : _loose[WithoutZeros(text)].Take(2).ToList() is [var only] ? only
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
        return words.Length == 0 ? null : Find(words[0].TrimStart('#').TrimEnd(':', '.', ')'));
    }

    private static string WithoutZeros(string id) => id.Length > 1 && id.All(char.IsAsciiDigit) ? id[..^1].TrimStart('0') + id[^1] : id;
}
