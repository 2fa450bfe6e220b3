using PbPortal.Counting;
using PbPortal.Elections;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>What a project's card and its page both say.</summary>
internal static class ProjectWording
{
    /// <summary>
    /// Its cost in whole coins, if that many people vote: rounded up, and to two figures, since it is only an estimate.
    /// </summary>
    public static long? CoinsNeeded(Budget budget, Project project, int? voters)
    {
        if (voters is not > 0 || project.Cost == 0 || project.Cost > budget.Amount)
        {
            return null;
        }

        var coins = (long)((((Int128)project.Cost * voters.Value) + budget.Amount - 1) / budget.Amount);
        var step = 1L;
        while (coins / step >= 100)
        {
            step *= 10;
        }

        return (coins + (step / 2)) / step * step;
    }

    /// <summary>Greedy rules have no threshold, so under them the figure is a price and not a need.</summary>
    public static string? Coins(Election election, Budget budget, Project project, int? voters) =>
        CoinsNeeded(budget, project, voters) switch
        {
            _ when project.Cost > budget.Amount => VotingText.TooDear,
            null => null,
            var coins when election.Rule is Rule.Gs or Rule.Gsc or Rule.Ge or Rule.Wm or Rule.Snw =>
                VotingText.CoinsCost.With(coins),
            var coins => VotingText.CoinsNeeded.With(coins),
        };

    /// <summary>The number by which posters and paper ballots know it, and its place.</summary>
    public static string Whereabouts(Project project) =>
        VotingText.Number.With(project.Code) + (project.Place.Current is { Length: > 0 } place ? $" · {place}" : "");

    public static IEnumerable<Project> Rivals(Budget budget, Project project) =>
        budget.Projects.Where(other =>
            project.RivalGroup is not null
            && other.RivalGroup == project.RivalGroup
            && other != project
            && !other.IsWithdrawn
        );
}
