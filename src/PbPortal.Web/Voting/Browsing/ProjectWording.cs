using PbPortal.Counting;
using PbPortal.Elections;

namespace PbPortal.Web.Voting.Browsing;

/// <summary>What a project's card and its page both say.</summary>
internal static class ProjectWording
{
    /// <summary>How many voters' coins would pay for it, or null if that cannot be told.</summary>
    public static string? CostInCoins(Election election, Budget budget, Project project, int? expectedVoters)
    {
        if (project.Cost > budget.Amount)
        {
            return VotingText.TooDear;
        }

        if (expectedVoters is not > 0 || project.Cost == 0 || !election.SpeaksOfCoins(budget))
        {
            return null;
        }

        // Rounded up to whole coins, and then to two figures, since it is only an estimate.
        var exact = (((Int128)project.Cost * expectedVoters.Value) + budget.Amount - 1) / budget.Amount;
        var coins = ToTwoFigures((long)exact);

        // Greedy rules have no threshold, so under them the figure is a price and not a need.
        var isPrice = election.Rule is Rule.Gs or Rule.Gsc or Rule.Ge or Rule.Wm or Rule.Snw;
        return isPrice ? VotingText.CoinsCost.With(coins) : VotingText.CoinsNeeded.With(coins);
    }

    /// <summary>The number by which posters and paper ballots know it, and its place.</summary>
    public static string NumberAndPlace(Project project)
    {
        var number = VotingText.Number.With(project.Code);
        var place = project.Place.Current.Isolated();
        return place.Length > 0 ? $"{number} · {place}" : number;
    }

    private static long ToTwoFigures(long number)
    {
        var step = 1L;
        while (number / step >= 100)
        {
            step *= 10;
        }

        return (number + (step / 2)) / step * step;
    }
}
