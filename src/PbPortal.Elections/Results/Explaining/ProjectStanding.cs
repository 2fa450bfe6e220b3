using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>Where a project stood when a round began, rounded for display.</summary>
/// <param name="Project">Its place in the budget.</param>
/// <param name="Cost">What it costs.</param>
/// <param name="Support">What its supporters had put on it.</param>
/// <param name="Reach">All that they had left.</param>
/// <param name="Fits">The budget left could still pay for it.</param>
public sealed record ProjectStanding(int Project, long Cost, long Support, long Reach, bool Fits)
{
    /// <summary>A shortfall below this part of the budget is an error of floating point, and not money.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>
    /// The round's own project, then the others that were running, strongest first by the measure that the rule used.
    /// </summary>
    internal static List<ProjectStanding> Before(Transcript count, int index)
    {
        var round = count.Rounds[index];
        var left = index == 0 ? count.Budget : count.Rounds[index - 1].Left;
        var sharesRemainderByReach =
            round.Kind == StepKind.Undersupported && count.Options.Remainder == Remainder.Reach;
        var byReach = round.Kind == StepKind.EqualShares || sharesRemainderByReach;

        var own = Of(count, round, round.Project, left);
        var others = round
            .Running.Where(place => place != round.Project)
            .Select(place => Of(count, round, place, left));
        return [own, .. others.OrderByDescending(standing => StrengthOf(count, standing, byReach))];
    }

    private static ProjectStanding Of(Transcript count, Round round, int place, long budgetLeft)
    {
        // A project that was dropped earlier is shown as it stood then.
        var project = count.Projects[place];
        var support = RoundAgainstCost(round.SupportOf(place) ?? project.LastSupport, project.Cost, count.Budget);
        var reach = RoundAgainstCost(round.ReachOf(place) ?? project.LastReach, project.Cost, count.Budget);
        return new ProjectStanding(place, project.Cost, support, reach, Fits: project.Cost <= budgetLeft);
    }

    /// <summary>Rounds an amount so that it stays on its side of the cost.</summary>
    private static long RoundAgainstCost(double amount, long cost, long budget)
    {
        var grain = Rounding.GrainFor(cost);
        var fallsShort = amount < cost - (budget * Tolerance);
        return fallsShort ? Rounding.Below(amount, cost, grain) : Math.Max(cost, Rounding.To(amount, grain));
    }

    private static double StrengthOf(Transcript count, ProjectStanding standing, bool byReach)
    {
        var rule = count.Options.Rule;
        var ranksByPoints = rule is Rule.Wm or Rule.Mes;
        if (ranksByPoints && !byReach)
        {
            return count.Projects[standing.Project].Points;
        }

        var amount = byReach ? standing.Reach : standing.Support;
        if (rule == Rule.Gs)
        {
            return amount;
        }

        if (rule.RanksByGap())
        {
            return amount - standing.Cost;
        }

        return (double)amount / Math.Max(1, standing.Cost);
    }
}
