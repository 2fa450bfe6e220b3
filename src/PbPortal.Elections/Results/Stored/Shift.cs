using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>
/// How many voters gain and lose when one set of winners takes the place of another. Unlike the metrics it takes the
/// ballots as cast, so that those whom a minimum or a withdrawal left with nothing are not forgotten.
/// </summary>
/// <param name="Voters">All who chose a project.</param>
/// <param name="ByAnything">Whether any of their projects is funded.</param>
/// <param name="ByProjects">How many are.</param>
/// <param name="ByMoney">What those cost together.</param>
/// <param name="WithNothingBefore">Those who have no funded project in the first set.</param>
/// <param name="EmptyHandedWithout">
/// By place, for a project that only one of the two sets has: its supporters who get nothing from the other.
/// </param>
public sealed record Shift(
    int Voters,
    Shift.Tally ByAnything,
    Shift.Tally ByProjects,
    Shift.Tally ByMoney,
    int WithNothingBefore,
    IReadOnlyDictionary<int, int> EmptyHandedWithout
)
{
    internal int WithNothingAfter => WithNothingBefore - ByAnything.BetterOff + ByAnything.WorseOff;

    internal static Shift Between(Contest contest, IReadOnlyList<int> from, IReadOnlyList<int> to)
    {
        var before = CostsOfWinners(contest, from);
        var after = CostsOfWinners(contest, to);
        var emptyHanded = from.Except(to).Concat(to.Except(from)).ToDictionary(place => place, _ => 0);
        var byAnything = default(Tally);
        var byProjects = default(Tally);
        var byMoney = default(Tally);
        var withNothing = 0;
        for (var ballot = 0; ballot < contest.Ballots.Distinct; ballot++)
        {
            var marks = contest.Ballots.Marks(ballot);
            var voters = contest.Ballots.Copies(ballot);
            var had = Gain(marks, before);
            var gets = Gain(marks, after);
            var changeInAnything = Math.Sign(gets.Projects) - Math.Sign(had.Projects);
            byAnything = byAnything.With(voters, changeInAnything);
            byProjects = byProjects.With(voters, gets.Projects - had.Projects);
            byMoney = byMoney.With(voters, gets.Money - had.Money);
            withNothing += had.Projects == 0 ? voters : 0;
            foreach (var mark in changeInAnything == 0 ? [] : marks)
            {
                if (emptyHanded.TryGetValue(mark.Project, out var soFar))
                {
                    emptyHanded[mark.Project] = soFar + voters;
                }
            }
        }

        return new Shift(contest.Ballots.Count, byAnything, byProjects, byMoney, withNothing, emptyHanded);
    }

    /// <summary>By place. Null for a project that is not funded.</summary>
    private static long?[] CostsOfWinners(Contest contest, IReadOnlyList<int> funded)
    {
        var costs = new long?[contest.Projects.Count];
        foreach (var place in funded)
        {
            costs[place] = contest.Projects[place].Cost;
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

    public readonly record struct Tally(int BetterOff, int WorseOff)
    {
        internal Tally With(int voters, long change) =>
            new(BetterOff + (change > 0 ? voters : 0), WorseOff + (change < 0 ? voters : 0));
    }
}
