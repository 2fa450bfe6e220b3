using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>How many voters gain and lose when one set of winners takes the place of another.</summary>
/// <param name="MoreProjects">They get more of the projects that they chose.</param>
/// <param name="FewerProjects">They get fewer.</param>
/// <param name="MoreMoney">Their funded projects cost more together.</param>
/// <param name="LessMoney">They cost less.</param>
/// <param name="NewlySomething">They had no funded project, and get one.</param>
/// <param name="NewlyNothing">They had one, and get none.</param>
/// <param name="EmptyHandedWithout">
/// By place, for a project that only one of the two sets has: its supporters who get nothing from the other.
/// </param>
public sealed record Shift(
    int MoreProjects,
    int FewerProjects,
    int MoreMoney,
    int LessMoney,
    int NewlySomething,
    int NewlyNothing,
    IReadOnlyDictionary<int, int> EmptyHandedWithout
)
{
    /// <param name="count">Any count of the contest. It tells which projects were struck.</param>
    internal static Shift Between(Contest contest, Transcript count, IReadOnlyList<int> from, IReadOnlyList<int> to)
    {
        var before = CostsOfWinners(count, from);
        var after = CostsOfWinners(count, to);
        var emptyHanded = from.Except(to).Concat(to.Except(from)).ToDictionary(place => place, _ => 0);
        var more = 0;
        var fewer = 0;
        var richer = 0;
        var poorer = 0;
        var gained = 0;
        var lost = 0;
        for (var ballot = 0; ballot < contest.Ballots.Distinct; ballot++)
        {
            var marks = contest.Ballots.Marks(ballot);
            var voters = contest.Ballots.Copies(ballot);
            var had = Gain(marks, before);
            var gets = Gain(marks, after);
            more += gets.Projects > had.Projects ? voters : 0;
            fewer += gets.Projects < had.Projects ? voters : 0;
            richer += gets.Money > had.Money ? voters : 0;
            poorer += gets.Money < had.Money ? voters : 0;
            if ((had.Projects == 0) != (gets.Projects == 0))
            {
                gained += had.Projects == 0 ? voters : 0;
                lost += gets.Projects == 0 ? voters : 0;
                foreach (var mark in marks)
                {
                    if ((before[mark.Project] ?? after[mark.Project]) is not null)
                    {
                        emptyHanded[mark.Project] += voters;
                    }
                }
            }
        }

        return new Shift(more, fewer, richer, poorer, gained, lost, emptyHanded);
    }

    /// <summary>By place. Null for a project that is not funded, or is on no counted ballot.</summary>
    private static long?[] CostsOfWinners(Transcript count, IReadOnlyList<int> funded)
    {
        var costs = new long?[count.Projects.Count];
        foreach (var place in funded.Where(place => !count.Projects[place].IsStruck()))
        {
            costs[place] = count.Projects[place].Cost;
        }

        return costs;
    }

    private static (int Projects, long Money) Gain(ReadOnlySpan<Mark> marks, long?[] costs)
    {
        var projects = 0;
        var money = 0L;
        foreach (var mark in marks)
        {
            if (costs[mark.Project] is { } cost)
            {
                projects++;
                money += cost;
            }
        }

        return (projects, money);
    }
}
