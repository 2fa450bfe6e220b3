using PbPortal.Counting;

namespace PbPortal.Formats.Record;

/// <summary>
/// A count as the record and the API give it: amounts in whole currency units, projects by id, rounds from 1.
/// </summary>
internal sealed record TranscriptDocument(
    CountOptions Counting,
    decimal Budget,
    int Ballots,
    int SetAside,
    double Purse,
    IReadOnlyList<string> Funded,
    decimal Spent,
    MetricsDocument Metrics,
    IReadOnlyList<ProjectDocument> Projects,
    IReadOnlyList<RoundDocument> Rounds
)
{
    public static TranscriptDocument Of(Transcript count, Analysis analysis) =>
        new(
            count.Options,
            Units.Of(count.Budget),
            count.Ballots,
            count.SetAside,
            Units.Of(count.Purse),
            count.FundedIds(),
            Units.Of(count.Spent),
            MetricsDocument.Of(analysis.Metrics),
            [.. count.Projects.Select((project, place) => ProjectDocument.Of(project, analysis.Spending[place]))],
            [.. count.Rounds.Select((_, index) => RoundDocument.Of(count, index))]
        );
}
