using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Explaining;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Rounds;

/// <summary>What a rule does, and what one round did, in the reader's words.</summary>
internal static class RoundStory
{
    private const int MostNamed = 3;

    public static string[] StepsOf(Rule rule) =>
        rule switch
        {
            Rule.Mtc or Rule.Mt =>
            [
                RoundText.HowShare,
                RoundText.HowSupport,
                RoundText.HowTransfers,
                RoundText.HowRemainder,
            ],
            Rule.Ewtc or Rule.Ewt =>
            [
                RoundText.HowShare,
                RoundText.HowSupport,
                RoundText.HowEliminate,
                RoundText.HowRevive,
            ],
            Rule.Gs => [RoundText.HowShare, RoundText.HowRankGs, RoundText.HowWalk],
            Rule.Gsc => [RoundText.HowShare, RoundText.HowRankGsc, RoundText.HowWalk],
            Rule.Ge => [RoundText.HowShare, RoundText.HowRankGe, RoundText.HowWalk],
            Rule.Wm => [RoundText.HowRankWm, RoundText.HowWalk],
            Rule.Mes => [RoundText.HowShare, RoundText.HowEqualShares, RoundText.HowFillUp],
            _ => [RoundText.HowNash],
        };

    public static string Of(PublishedBudget budget, int index)
    {
        var count = budget.Result.Count!.Transcript;
        var round = count.Rounds[index];
        var standing = Standing.Before(count, index)[0];
        var (name, support, cost) = (
            budget.Quoted(round.Project),
            budget.Money(standing.Support),
            budget.Money(standing.Cost)
        );
        string?[] sentences =
        [
            round.Kind switch
            {
                StepKind.Free => RoundText.Free.With(name),
                StepKind.Support => RoundText.Support.With(name, support, cost),
                StepKind.Transfers => RoundText.Transfers.With(
                    name,
                    support,
                    cost,
                    budget.Money(standing.Cost - standing.Support)
                ),
                StepKind.Eliminated => RoundText.Eliminated.With(name, support, cost),
                StepKind.Undersupported => RoundText.Undersupported.With(
                    name,
                    cost,
                    budget.Money(budget.Explain(round.Project)!.FromRemainder)
                ),
                StepKind.Revived => RoundText.Revived.With(name, cost),
                StepKind.Ranked => RoundText.Ranked.With(name, cost),
                StepKind.Skipped => RoundText.Skipped.With(name, cost),
                StepKind.EqualShares => RoundText.EqualShares.With(name, cost),
                _ => RoundText.Nash.With(name, cost),
            },
            round.Tie is { } tie ? RoundText.Tie.With(Named(budget, tie.With)) : null,
            round.Excluded.Count > 0 ? RoundText.Excluded.With(Named(budget, round.Excluded)) : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Named(PublishedBudget budget, IReadOnlyList<int> projects) =>
        Wording.Listed(
            projects
                .Take(MostNamed)
                .Select(budget.Quoted)
                .Concat(projects.Count > MostNamed ? [RoundText.MoreProjects.With(projects.Count - MostNamed)] : [])
        );
}
