using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Results.Rounds;

/// <summary>What one round did, in the reader's words.</summary>
internal static class RoundWording
{
    private const int MostProjectsNamed = 3;

    public static string Describe(PublishedBudget budget, int roundIndex)
    {
        var transcript = budget.Result.Details!.Transcript;
        var round = transcript.Rounds[roundIndex];
        var itsProject = ProjectStanding.Before(transcript, roundIndex)[0];

        var stops =
            round.Kind == StepKind.Skipped
            && transcript.Options is { StopAtMisfit: true } options
            && options.Rule.IsGreedy();
        List<string> sentences = [stops ? Stopped(budget, itsProject) : WhatWasDecided(budget, round.Kind, itsProject)];
        if (round.Tie is { } tie)
        {
            sentences.Add(RoundText.Tie.With(ProjectNames(budget, tie.With)));
        }

        if (round.Excluded.Count > 0)
        {
            sentences.Add(RoundText.Excluded.With(ProjectNames(budget, round.Excluded)));
        }

        return string.Join(' ', sentences);
    }

    public static string BudgetLeftAfter(PublishedBudget budget, int roundIndex)
    {
        var transcript = budget.Result.Details!.Transcript;
        var left = transcript.Rounds[roundIndex].Left;
        return RoundText.LeftAfter.With(budget.Money(left), budget.Money(transcript.Budget));
    }

    /// <summary>The first few projects by name, and how many others there are.</summary>
    public static string ProjectNames(PublishedBudget budget, IReadOnlyList<int> places)
    {
        var names = places.Take(MostProjectsNamed).Select(budget.QuotedName).ToList();
        if (places.Count > MostProjectsNamed)
        {
            names.Add(RoundText.MoreProjects.With(places.Count - MostProjectsNamed));
        }

        return ResultWording.JoinWithAnd(names);
    }

    private static string Stopped(PublishedBudget budget, ProjectStanding misfit) =>
        RoundText.Stopped.With(budget.QuotedName(misfit.Project), budget.Money(misfit.Cost));

    private static string WhatWasDecided(PublishedBudget budget, StepKind kind, ProjectStanding standing)
    {
        var name = budget.QuotedName(standing.Project);
        var support = budget.Money(standing.Support);
        var cost = budget.Money(standing.Cost);
        string Transferred() => budget.Money(standing.Cost - standing.Support);
        string FromRemainder() => budget.Money(budget.Explain(standing.Project)!.FromRemainder);

        return kind switch
        {
            StepKind.Free => RoundText.Free.With(name),
            StepKind.Support => RoundText.Support.With(name, support, cost),
            StepKind.Transfers => RoundText.Transfers.With(name, support, cost, Transferred()),
            StepKind.Eliminated => RoundText.Eliminated.With(name, support, cost),
            StepKind.Undersupported => RoundText.Undersupported.With(name, cost, FromRemainder()),
            StepKind.Revived => RoundText.Revived.With(name, cost),
            StepKind.Ranked => RoundText.Ranked.With(name, cost),
            StepKind.Skipped => RoundText.Skipped.With(name, cost),
            StepKind.EqualShares => RoundText.EqualShares.With(name, cost),
            _ => RoundText.Nash.With(name, cost),
        };
    }
}
