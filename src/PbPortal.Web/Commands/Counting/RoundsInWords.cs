using System.Globalization;
using PbPortal.Counting;
using static PbPortal.Web.Commands.Counting.Plain;

namespace PbPortal.Web.Commands.Counting;

/// <summary>
/// What <c>count --explain</c> says: a line for each round, then one for each project that no round was about.
/// </summary>
internal sealed class RoundsInWords(Transcript transcript)
{
    private bool RanksByPoints => transcript.Options.Rule is Rule.Wm or Rule.Mes;

    public IEnumerable<string> Lines()
    {
        if (transcript.Ballots == 0)
        {
            yield return "There is no ballot to count, so nothing is funded.";
            yield break;
        }

        yield return Opening();
        foreach (var (number, round) in transcript.Rounds.Index())
        {
            if (number == transcript.MainRounds)
            {
                yield return RemainderOpening(number == 0 ? transcript.Budget : transcript.Rounds[number - 1].Left);
            }

            yield return $"{number + 1}. {Step(round)}{Tie(round)}{Rivals(round)}{(round.Funds() ? $" {Money(round.Left)} is left." : "")}";
        }

        foreach (var project in transcript.Projects.Where(project => project.Round is null))
        {
            yield return LeftOut(project);
        }
    }

    private string Opening() =>
        transcript.Options.Rule switch
        {
            Rule.Wm => "Projects are ranked by their sums of points, and each is funded in turn if it fits.",
            Rule.Gs =>
                $"Each voter spreads {Money(transcript.Purse)} over her ballot. Projects are ranked once, by support.",
            Rule.Gsc =>
                $"Each voter spreads {Money(transcript.Purse)} over her ballot. Projects are ranked once, by support over cost.",
            Rule.Ge =>
                $"Each voter spreads {Money(transcript.Purse)} over her ballot. Projects are ranked once, by support less cost.",
            Rule.Mes => $"An equal share of the budget is {Money((double)transcript.Budget / transcript.Ballots)}. "
                + $"In the count that stands, each voter starts with {Money(transcript.Purse)}.",
            Rule.Snw =>
                "A search finds the affordable set with the best smoothed Nash welfare. The order within it means nothing.",
            _ =>
                $"Each voter starts with {Money(transcript.Purse)}, spread over her ballot in proportion to its points.",
        };

    private string RemainderOpening(long left) =>
        $"The remainder phase has {Money(left)}. "
        + transcript.Options.Rule switch
        {
            Rule.Mes => "It goes to the projects with the most points.",
            Rule.Ewt or Rule.Ewtc => "The eliminated projects get another turn, the last one first.",
            _ =>
                "No project's supporters can pay for it any more, so money that others have left makes up the difference.",
        };

    private string Step(Round round)
    {
        var project = transcript.Projects[round.Project];
        var (id, cost) = (Text(project.Id), Money(project.Cost));
        var (support, reach) = (Money(round.SupportOf(round.Project) ?? 0), Money(round.ReachOf(round.Project) ?? 0));
        var standing = RanksByPoints ? Number(project.Points, "point") : $"support of {support}";
        return round.Kind switch
        {
            StepKind.Free => $"Project {id} is funded, because it costs nothing.",
            StepKind.Support =>
                $"Project {id} is funded: its support of {support} covers its cost of {cost}. {Excess(round)}",
            StepKind.Transfers => $"Project {id} is funded by transfers: it has {support} of its cost of {cost}, "
                + $"and its supporters have {reach} in all. "
                + $"Each pays {Factor(round.Factor)} times her holding, or her whole purse if that is less.",
            StepKind.Eliminated =>
                $"Project {id} is eliminated: no project is covered, and it stands worst, with {support} of its cost of {cost}.",
            StepKind.Undersupported when transcript.Options.Remainder == Remainder.Reach =>
                $"Project {id} is funded from the remainder: its supporters pay their last {reach} of its cost of {cost}, "
                    + $"and {Money(round.FromRemainder)} comes from others.",
            StepKind.Undersupported =>
                $"Project {id} is funded from the remainder: it had {support} of its cost of {cost} when the main phase ended.",
            StepKind.Revived => $"Project {id} is funded from the remainder, because its cost of {cost} fits.",
            StepKind.Ranked => $"Project {id}, with {standing}, is funded for {cost}.",
            StepKind.Skipped when project.Fate == Fate.Eliminated =>
                $"Project {id} is passed over: it costs {cost}, and {Money(round.Left)} is left.",
            StepKind.Skipped =>
                $"Project {id}, with {standing}, is passed over: it costs {cost}, and {Money(round.Left)} is left.",
            StepKind.EqualShares => $"Project {id} is funded for {cost}: its supporters have {reach}, and each pays "
                + $"{Money((round.Factor ?? 0) * project.Cost)} for each point that she gave it, or her whole purse if that is less.",
            _ => $"Project {id} is funded for {cost}.",
        };
    }

    private string Excess(Round round) =>
        (round.LoneFactor < 1, transcript.Options.Excess) switch
        {
            (true, _) =>
                "Supporters with no other running project pay it alone, and the rest of their money stays in the budget.",
            (_, PbPortal.Counting.Excess.Equal) =>
                $"Supporters with another running project pay at most {Money(round.Factor ?? 0)} each.",
            (_, PbPortal.Counting.Excess.Egalitarian) =>
                $"Supporters with another running project keep up to {Money(round.Factor ?? 0)} each.",
            _ => $"Supporters with another running project pay {Percent(round.Factor ?? 0)} of their holdings.",
        };

    private string Tie(Round round) =>
        round.Tie is not { } tie
            ? ""
            : $" It tied with {Ids(tie.With)}, and has "
                + (tie.BrokenBy, round.Kind == StepKind.Eliminated) switch
                {
                    (TieBreak.Supporters, false) => "more supporters.",
                    (TieBreak.Supporters, true) => "fewer supporters.",
                    (TieBreak.Cost, false) => "the lower cost.",
                    (TieBreak.Cost, true) => "the higher cost.",
                    (_, false) => "the earlier place in the list.",
                    (_, true) => "the later place in the list.",
                };

    private string Rivals(Round round) =>
        round.Excluded.Count == 0 ? "" : $" That rules out its rivals: {Ids(round.Excluded)}.";

    private string LeftOut(ProjectResult project) =>
        $"Project {Text(project.Id)} "
        + project.Fate switch
        {
            Fate.Withdrawn => "was withdrawn.",
            Fate.TooFewSupporters =>
                $"was struck: it has {Number(project.Supporters, "supporter")}, and needs {Number(transcript.Options.MinimumSupporters)}.",
            _ when transcript.Options.Rule == Rule.Snw =>
                $"is not in the best set, and its cost of {Money(project.Cost)} does not fit beside it.",
            _ =>
                $"is not funded: when the main phase ended its supporters had {Money(project.LastReach)} of its cost of {Money(project.Cost)}, "
                    + "and it does not fit what is left.",
        };

    private string Ids(IEnumerable<int> projects) =>
        string.Join(", ", projects.Select(project => Text(transcript.Projects[project].Id)));

    private static string Factor(double? factor) => (factor ?? 0).ToString("#,0.###", CultureInfo.InvariantCulture);
}
