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

internal sealed record ProjectDocument(
    string Id,
    decimal Cost,
    int Supporters,
    long Points,
    Fate Fate,
    int? Round,
    double FirstSupport,
    double LastSupport,
    double LastReach,
    IReadOnlyList<double> SupportersPaid,
    double SupportersKept
)
{
    public static ProjectDocument Of(ProjectResult project, Spending spending) =>
        new(
            project.Id,
            Units.Of(project.Cost),
            project.Supporters,
            project.Points,
            project.Fate,
            project.Round + 1,
            Units.Of(project.FirstSupport),
            Units.Of(project.LastSupport),
            Units.Of(project.LastReach),
            [.. spending.Paid.Select(Units.Of)],
            Units.Of(spending.Unspent)
        );
}

internal sealed record TieDocument(IReadOnlyList<string> With, TieBreak BrokenBy);

internal sealed record RoundDocument(
    int Round,
    string Project,
    StepKind Kind,
    bool InRemainderPhase,
    double? Factor,
    double? LoneFactor,
    double Paid,
    double FromRemainder,
    double Exhausted,
    double Held,
    decimal Left,
    TieDocument? Tie,
    IReadOnlyList<string> Excluded,
    IReadOnlyList<string> Running,
    IReadOnlyList<double> Support,
    IReadOnlyList<double> Reach
)
{
    public static RoundDocument Of(Transcript count, int index)
    {
        string[] Ids(IEnumerable<int> projects) => [.. projects.Select(project => count.Projects[project].Id)];

        var round = count.Rounds[index];
        var factorIsMoney = round.Kind == StepKind.Support && count.Options.Excess != Excess.Proportional;
        return new RoundDocument(
            index + 1,
            count.Projects[round.Project].Id,
            round.Kind,
            index >= count.MainRounds,
            factorIsMoney && round.Factor is { } money ? Units.Of(money) : round.Factor,
            round.LoneFactor,
            Units.Of(round.Paid),
            Units.Of(round.FromRemainder),
            Units.Of(round.Exhausted),
            Units.Of(round.Held),
            Units.Of(round.Left),
            round.Tie is { } tie ? new TieDocument(Ids(tie.With), tie.BrokenBy) : null,
            Ids(round.Excluded),
            Ids(round.Running),
            [.. round.Support.Select(Units.Of)],
            [.. round.Reach.Select(Units.Of)]
        );
    }
}
