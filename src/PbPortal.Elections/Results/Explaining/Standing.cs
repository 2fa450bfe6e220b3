using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>Where a project stood when a round began, rounded for display.</summary>
/// <param name="Project">Its place in the budget.</param>
/// <param name="Cost">What it costs.</param>
/// <param name="Support">What its supporters had put on it.</param>
/// <param name="Reach">All that they had left.</param>
/// <param name="Fits">The budget left could still pay for it.</param>
public sealed record Standing(int Project, long Cost, long Support, long Reach, bool Fits)
{
    /// <summary>
    /// The round's own project, then the others that were running, strongest first by the measure that the rule used.
    /// </summary>
    internal static List<Standing> Before(Transcript count, int index)
    {
        var round = count.Rounds[index];
        var left = index == 0 ? count.Budget : count.Rounds[index - 1].Left;
        var rule = count.Options.Rule;
        var byReach =
            round.Kind == StepKind.EqualShares
            || (round.Kind == StepKind.Undersupported && count.Options.Remainder == Remainder.Reach);

        // A project that was dropped earlier is shown as it stood then.
        Standing Of(int place)
        {
            var project = count.Projects[place];
            long Shown(double amount) =>
                amount < project.Cost - (count.Budget * 1e-10)
                    ? Rounding.Below(amount, project.Cost, Rounding.GrainFor(project.Cost))
                    : Math.Max(project.Cost, Rounding.To(amount, Rounding.GrainFor(project.Cost)));

            var (support, reach) = (
                round.SupportOf(place) ?? project.LastSupport,
                round.ReachOf(place) ?? project.LastReach
            );
            return new Standing(place, project.Cost, Shown(support), Shown(reach), project.Cost <= left);
        }

        double Strength(Standing standing) =>
            (rule, byReach ? standing.Reach : standing.Support) switch
            {
                (Rule.Wm or Rule.Mes, _) when !byReach => count.Projects[standing.Project].Points,
                (Rule.Gs, var amount) => amount,
                (_, var amount) when rule.RanksByGap() => amount - standing.Cost,
                (_, var amount) => (double)amount / Math.Max(1, standing.Cost),
            };

        return
        [
            Of(round.Project),
            .. round.Running.Where(place => place != round.Project).Select(Of).OrderByDescending(Strength),
        ];
    }
}
