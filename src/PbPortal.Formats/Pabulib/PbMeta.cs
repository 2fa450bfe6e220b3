using System.Globalization;

namespace PbPortal.Formats.Pabulib;

/// <summary>The vocabulary of the META table.</summary>
internal static class PbMeta
{
    private static readonly string[] VoteTypes = ["approval", "choose-1", "ordinal", "cumulative", "scoring"];

    /// <summary>
    /// The fields that Pabulib requires and that <see cref="PbWriter"/> cannot work out. Add others, such as
    /// <c>subunit</c>, <c>currency</c> or <c>comment</c>, to the result. A blank is written as "unknown".
    /// </summary>
    public static Dictionary<string, string> Required(
        string description,
        string? country,
        string? unit,
        string instance,
        string rule,
        DateOnly begin,
        DateOnly end
    ) =>
        new()
        {
            ["description"] = description,
            ["country"] = country ?? "",
            ["unit"] = unit ?? "",
            ["instance"] = instance,
            ["rule"] = rule,
            ["date_begin"] = begin.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture),
            ["date_end"] = end.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture),
        };

    public static string Name(this VoteType type) => VoteTypes[(int)type];

    public static VoteType? ParseVoteType(string name)
    {
        var index = Array.IndexOf(VoteTypes, Key(name).Replace('_', '-'));
        return index >= 0 ? (VoteType)index : null;
    }

    /// <summary>A key or header as the format spells it: "Project ID" is <c>project_id</c>.</summary>
    public static string Key(string text) => text.Trim().ToLowerInvariant().Replace(' ', '_');
}
