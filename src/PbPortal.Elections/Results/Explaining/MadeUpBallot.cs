using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Results;

/// <summary>A ballot that a reader invents, to see where its coin would have gone.</summary>
internal static class MadeUpBallot
{
    /// <summary>
    /// Reads the points typed for each project, as the election would have stored them. Null if they make no ballot.
    /// </summary>
    public static List<Mark>? Read(IReadOnlyList<string> typed, PublishedBudget budget)
    {
        var marks = new List<Mark>();
        foreach (var (place, text) in typed.Index().Where(entry => !string.IsNullOrWhiteSpace(entry.Item)))
        {
            if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var points))
            {
                return null;
            }

            if (points is < 0 or > Coin.Cents)
            {
                return null;
            }

            if (points > 0)
            {
                marks.Add(new Mark(place, points));
            }
        }

        if (marks.Count is 0 or > Coin.Cents)
        {
            return null;
        }

        // Equal Shares heeds the points themselves, so they must be on the scale of the real ballots.
        if (budget.HadTicks)
        {
            return marks.ConvertAll(mark => new Mark(mark.Project, 1));
        }

        return budget.Election.IsImported ? marks : ScaleToCoin(marks);
    }

    private static List<Mark> ScaleToCoin(List<Mark> marks)
    {
        var scaled = Coin.Scale(marks.ConvertAll(mark => (long)mark.Points));
        return [.. marks.Zip(scaled, (mark, cents) => new Mark(mark.Project, cents))];
    }
}
