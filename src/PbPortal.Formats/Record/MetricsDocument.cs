using PbPortal.Counting;

namespace PbPortal.Formats.Record;

internal sealed record MetricsDocument(
    double Satisfaction,
    double NormalisedSatisfaction,
    double Anger,
    double AverageCost
)
{
    public static MetricsDocument Of(Metrics metrics) =>
        new(metrics.Satisfaction, metrics.NormalisedSatisfaction, metrics.Anger, Units.Of(metrics.AverageCost));
}
