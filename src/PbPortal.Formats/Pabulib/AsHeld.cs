using System.Globalization;
using PbPortal.Counting;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Pabulib;

/// <summary>How the city counted, as far as a file's META says.</summary>
internal sealed record AsHeld(CountOptions Options, IReadOnlyList<string> Warnings)
{
    public const string Name = "as-held";

    /// <param name="given">Options that the user gave as well. A minimum of points among them wins.</param>
    public static AsHeld Of(PbFile file, CountOptions given)
    {
        List<string> warnings = [];
        var rule = file.Meta.GetValueOrDefault("rule", "").ToLowerInvariant();
        var isEqualShares = rule.StartsWith("equalshares", StringComparison.Ordinal);
        if (!isEqualShares && rule is not ("greedy" or "greedy-threshold" or "greedy-no-skip"))
        {
            var named = rule.Length == 0 ? "no rule" : $"the rule {CellText.Quoted(rule)}";
            warnings.Add($"The file names {named}, so the city's own steps are not known. Most votes stands in.");
        }

        var options = given with
        {
            Rule = isEqualShares ? Rule.Mes : Rule.Wm,
            StopAtMisfit = !isEqualShares && (given.StopAtMisfit || rule == "greedy-no-skip"),
            MinimumPoints =
                given.MinimumPoints > 0 ? file.InItsPoints(given).MinimumPoints : ThresholdOf(file, warnings),
        };
        return new AsHeld(options, warnings);
    }

    /// <summary>The city's minimum of points, if a count with these options asks for less.</summary>
    public static int? UnappliedMinimum(PbFile file, CountOptions options)
    {
        var threshold = ThresholdOf(file, warnings: []);
        return threshold > options.MinimumPoints ? threshold : null;
    }

    private static int ThresholdOf(PbFile file, List<string> warnings)
    {
        var written = file.Meta.GetValueOrDefault(PbMeta.Threshold, "");
        var isNumber = decimal.TryParse(
            written,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var threshold
        );
        if (isNumber && threshold <= int.MaxValue / file.PointsScale)
        {
            return (int)Math.Ceiling(threshold * file.PointsScale);
        }

        if (written.Length > 0)
        {
            warnings.Add(
                $"{PbMeta.Threshold} is {CellText.Quoted(written)}, which is no usable number. It is ignored."
            );
        }

        return 0;
    }
}
