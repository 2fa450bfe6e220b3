using System.Globalization;
using PbPortal.Counting;

namespace PbPortal.Formats.Pabulib;

/// <summary>The vocabulary of the META table.</summary>
internal static class PbMeta
{
    public const string Threshold = "min_project_score_threshold";

    private static readonly string[] InPoints =
    [
        Threshold,
        "min_points",
        "max_points",
        "min_sum_points",
        "max_sum_points",
    ];

    private static readonly string[] VoteTypes = ["approval", "choose-1", "ordinal", "cumulative", "scoring"];

    /// <summary>
    /// Names the rule by which the <c>selected</c> column was counted. Pabulib lists only most votes and Equal Shares,
    /// so any other is "unknown" there. The comment always has the whole truth.
    /// </summary>
    public static void SetRule(Dictionary<string, string> meta, Transcript count)
    {
        var options = count.Options;
        var former = meta.GetValueOrDefault("rule");
        var ignoresThreshold = options.MinimumPoints == 0 && meta.GetValueOrDefault(Threshold, "0") != "0";
        if (options.MinimumPoints > 0)
        {
            meta[Threshold] = options.MinimumPoints.ToString(CultureInfo.InvariantCulture);
        }

        meta["rule"] = options switch
        {
            _ when ignoresThreshold || HasStepsOfOurOwn(count) => "unknown",
            { Rule: Rule.Wm, StopAtMisfit: true } => "greedy-no-skip",
            { Rule: Rule.Wm, MinimumPoints: > 0 } => "greedy-threshold",
            { Rule: Rule.Wm } => "greedy",
            { Rule: Rule.Mes } => "equalshares/add1",
            _ => "unknown",
        };
        var origin = former is null ? "" : $" The source file had the rule {former}, and may have had other winners.";
        AddComment(meta, $"The selected projects are those of PbPortal's rule {options.AsFlags()}.{origin}");
    }

    /// <summary>Pabulib numbers its comments: "#1: … #2: …".</summary>
    public static void AddComment(Dictionary<string, string> meta, string text)
    {
        var comments = meta.GetValueOrDefault("comment", "");
        if (comments.Length > 0 && !comments.StartsWith("#1: ", StringComparison.Ordinal))
        {
            comments = $"#1: {comments}";
        }

        var marks = Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"#{number}: "));
        var free = marks.First(mark => !comments.Contains(mark, StringComparison.Ordinal));
        meta["comment"] = $"{comments} {free}{text}".TrimStart();
    }

    /// <summary>A file's META, with its limits on points multiplied as its points were.</summary>
    public static Dictionary<string, string> InWholePoints(PbFile file)
    {
        var meta = new Dictionary<string, string>(file.Meta);
        foreach (var (key, written) in file.Meta.Where(pair => InPoints.Contains(pair.Key)))
        {
            if (
                decimal.TryParse(written, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var points)
                && points <= int.MaxValue
            )
            {
                meta[key] = (points * file.PointsScale).ToString("0.######", CultureInfo.InvariantCulture);
            }
        }

        return meta;
    }

    public static string Date(DateOnly day) => day.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture);

    public static string Name(this VoteType type) => VoteTypes[(int)type];

    public static VoteType? ParseVoteType(string name)
    {
        var index = Array.IndexOf(VoteTypes, Key(name).Replace('_', '-'));
        return index >= 0 ? (VoteType)index : null;
    }

    /// <summary>A key or header as the format spells it: "Project ID" is <c>project_id</c>.</summary>
    public static string Key(string text) => text.Trim().ToLowerInvariant().Replace(' ', '_');

    /// <summary>Pabulib's most votes strikes only by points. Its Equal Shares neither strikes nor fills up.</summary>
    private static bool HasStepsOfOurOwn(Transcript count)
    {
        var fillsUp = count.Options.Rule == Rule.Mes && count.Rounds.Any(round => round.Kind == StepKind.Ranked);
        var hasMinimum = count.Options is { Rule: Rule.Mes, MinimumPoints: > 0 };
        return fillsUp
            || hasMinimum
            || count.Projects.Any(project =>
                project.Fate is Fate.Withdrawn or Fate.TooFewSupporters or Fate.LostToRival
            );
    }
}
