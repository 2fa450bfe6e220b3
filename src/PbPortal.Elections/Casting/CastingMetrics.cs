using System.Diagnostics.Metrics;

namespace PbPortal.Elections.Casting;

/// <summary>Totals for an operator's dashboard. They name no voter, election or project.</summary>
internal sealed class CastingMetrics
{
    public const string MeterName = "PbPortal";

    private readonly Counter<long> _answers;
    private readonly Histogram<int> _groups;

    public CastingMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        _answers = meter.CreateCounter<long>(
            "pbportal.ballots",
            "{ballot}",
            "Ballots sent to the portal, by the answer that they got."
        );
        _groups = meter.CreateHistogram<int>("pbportal.commit.size", "{ballot}", "Ballots in one commit.");
    }

    public void Answered(CastStatus status) =>
        _answers.Add(1, new KeyValuePair<string, object?>("status", status.ToString()));

    public void Committed(int ballots) => _groups.Record(ballots);
}
