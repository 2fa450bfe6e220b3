using PbPortal.Counting;

namespace PbPortal.Formats.Record;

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
