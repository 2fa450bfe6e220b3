using System.Globalization;
using PbPortal.Counting;
using static PbPortal.Web.Commands.TerminalText;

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

            var left = round.Funds() ? $" {Money(round.Left)} is left." : "";
            yield return $"{number + 1}. {Step(round)}{Tie(round)}{Rivals(round)}{left}";
        }

        foreach (var project in transcript.Projects.Where(project => project.Round is null))
        {
            yield return $"Project {Printable(project.Id)} {WhyLeftOut(project)}";
        }
    }

    private string Opening()
    {
        var purse = Money(transcript.Purse);
        var ranked = $"Each voter spreads {purse} over her ballot. Projects are ranked once";
        return transcript.Options.Rule switch
        {
            Rule.Wm => "Projects are ranked by their sums of points, and each is funded in turn if it fits.",
            Rule.Gs => $"{ranked}, by support.",
            Rule.Gsc => $"{ranked}, by support over cost.",
            Rule.Ge => $"{ranked}, by support less cost.",
            Rule.Mes => $"An equal share of the budget is {Money((double)transcript.Budget / transcript.Ballots)}. "
                + $"In the count that stands, each voter starts with {purse}.",
            Rule.Snw => "A search finds the affordable set with the best smoothed Nash welfare. "
                + "The order within it means nothing.",
            _ => $"Each voter starts with {purse}, spread over her ballot in proportion to its points.",
        };
    }

    private string RemainderOpening(long left) =>
        $"The remainder phase has {Money(left)}. "
        + transcript.Options.Rule switch
        {
            Rule.Mes => "It goes to the projects with the most points.",
            Rule.Ewt or Rule.Ewtc => "The eliminated projects get another turn, the last one first.",
            _ => "No project's supporters can pay for it any more,"
                + " so money that others have left makes up the difference.",
        };

    private string Step(Round round)
    {
        var project = transcript.Projects[round.Project];
        var id = Printable(project.Id);
        var cost = Money(project.Cost);
        var support = Money(round.SupportOf(round.Project) ?? 0);
        var reach = Money(round.ReachOf(round.Project) ?? 0);
        var standing = RanksByPoints ? Number(project.Points, "point") : $"support of {support}";
        return round.Kind switch
        {
            StepKind.Free => $"Project {id} is funded, because it costs nothing.",
            StepKind.Support =>
                $"Project {id} is funded: its support of {support} covers its cost of {cost}. {HowCostIsShared(round)}",
            StepKind.Transfers => $"Project {id} is funded by transfers: it has {support} of its cost of {cost}, "
                + $"and its supporters have {reach} in all. "
                + $"Each pays {Factor(round.Factor)} times her holding, or her whole purse if that is less.",
            StepKind.Eliminated => $"Project {id} is eliminated:"
                + $" no project is covered, and it stands worst, with {support} of its cost of {cost}.",
            StepKind.Undersupported when transcript.Options.Remainder == Remainder.Reach =>
                $"Project {id} is funded from the remainder:"
                    + $" its supporters pay their last {reach} of its cost of {cost}, "
                    + $"and {Money(round.FromRemainder)} comes from others.",
            StepKind.Undersupported => $"Project {id} is funded from the remainder:"
                + $" it had {support} of its cost of {cost} when the main phase ended.",
            StepKind.Revived => $"Project {id} is funded from the remainder, because its cost of {cost} fits.",
            StepKind.Ranked => $"Project {id}, with {standing}, is funded for {cost}.",
            StepKind.Skipped when project.Fate == Fate.Eliminated =>
                $"Project {id} is passed over: it costs {cost}, and {Money(round.Left)} is left.",
            StepKind.Skipped =>
                $"Project {id}, with {standing}, is passed over: it costs {cost}, and {Money(round.Left)} is left.",
            StepKind.EqualShares => $"Project {id} is funded for {cost}: its supporters have {reach}, and each pays "
                + $"{Money((round.Factor ?? 0) * project.Cost)} for each point that she gave it,"
                + " or her whole purse if that is less.",
            _ => $"Project {id} is funded for {cost}.",
        };
    }

    private string HowCostIsShared(Round round)
    {
        if (round.LoneFactor < 1)
        {
            return "Supporters with no other running project pay it alone, "
                + "and the rest of their money stays in the budget.";
        }

        var factor = round.Factor ?? 0;
        return transcript.Options.Excess switch
        {
            Excess.Equal => $"Supporters with another running project pay at most {Money(factor)} each.",
            Excess.Egalitarian => $"Supporters with another running project keep up to {Money(factor)} each.",
            _ => $"Supporters with another running project pay {Percent(factor)} of their holdings.",
        };
    }

    private string Tie(Round round)
    {
        if (round.Tie is not { } tie)
        {
            return "";
        }

        var isEliminated = round.Kind == StepKind.Eliminated;
        var difference = tie.BrokenBy switch
        {
            TieBreak.Supporters => isEliminated ? "fewer supporters" : "more supporters",
            TieBreak.Cost => isEliminated ? "the higher cost" : "the lower cost",
            _ => isEliminated ? "the later place in the list" : "the earlier place in the list",
        };
        return $" It tied with {Ids(tie.With)}, and has {difference}.";
    }

    private string Rivals(Round round) =>
        round.Excluded.Count == 0 ? "" : $" That rules out its rivals: {Ids(round.Excluded)}.";

    private string WhyLeftOut(ProjectResult project)
    {
        if (project.Fate == Fate.Withdrawn)
        {
            return "was withdrawn.";
        }

        if (project.Fate == Fate.TooFewSupporters)
        {
            var needed = Number(transcript.Options.MinimumSupporters);
            return $"was struck: it has {Number(project.Supporters, "supporter")}, and needs {needed}.";
        }

        if (project.Fate == Fate.TooFewPoints)
        {
            var needed = Number(transcript.Options.MinimumPoints);
            return $"was struck: it has {Number(project.Points, "point")}, and needs {needed}.";
        }

        if (project.Fate == Fate.NotReached)
        {
            return "got no turn: the count stopped at the first project that did not fit.";
        }

        var cost = Money(project.Cost);
        if (transcript.Options.Rule == Rule.Snw)
        {
            return $"is not in the best set, and its cost of {cost} does not fit beside it.";
        }

        return $"is not funded: when the main phase ended its supporters had {Money(project.LastReach)} "
            + $"of its cost of {cost}, and it does not fit what is left.";
    }

    private string Ids(IEnumerable<int> projects) =>
        string.Join(", ", projects.Select(project => Printable(transcript.Projects[project].Id)));

    private static string Factor(double? factor) => (factor ?? 0).ToString("#,0.###", CultureInfo.InvariantCulture);
}
