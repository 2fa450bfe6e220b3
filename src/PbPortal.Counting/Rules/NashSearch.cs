using PbPortal.Counting.Outcomes;

namespace PbPortal.Counting.Rules;

/// <summary>
/// Smoothed Nash welfare: the affordable set with the greatest product, over voters, of her points for it plus the most
/// points that any affordable set would give her. Found by branch and bound. Of equal sets, the first in tie order
/// stands.
/// </summary>
internal sealed class NashSearch
{
    private readonly PreparedContest contest;
    private readonly int[] projects;
    private readonly bool[] chosen;
    private readonly double tolerance;
    private readonly long mostSteps;

    // Each distinct ballot's factor of the product, in points. They are whole numbers, so undoing a choice is exact.
    private readonly double[] factors;
    private bool[] best;
    private double bestGain = double.NegativeInfinity;
    private long steps;

    private NashSearch(CountInProgress count, long mostSteps)
    {
        this.mostSteps = mostSteps;
        contest = count.Contest;
        projects = [.. count.Running];
        Array.Sort(projects, new TieOrder(contest).Compare);
        chosen = new bool[contest.Costs.Length];
        best = chosen;
        tolerance = 1e-12 * contest.Ballots.Count;
        factors = new double[contest.Ballots.Distinct];
        var free = CountInProgress.FreeProjects(contest).ToHashSet();
        var wishes = new double[contest.Costs.Length];
        for (var ballot = 0; ballot < factors.Length; ballot++)
        {
            var certain = 0.0;
            Array.Clear(wishes);
            foreach (var mark in contest.Ballots.Marks(ballot))
            {
                certain += free.Contains(mark.Project) ? mark.Points : 0;
                wishes[mark.Project] = projects.Contains(mark.Project) ? mark.Points : 0;
            }

            // A voter whom no set can serve has the factor 0 for all of them. No affordable project is hers, so she
            // never counts.
            var most = Knapsack.Best(contest, wishes);
            CountSteps(most.Steps);
            if (!most.IsExact)
            {
                throw CountException.Because(
                    $"The rule snw cannot find the best set for one of the ballots exactly. Use another rule."
                );
            }

            factors[ballot] = (2 * certain) + most.Value;
        }
    }

    public static Transcript Count(PreparedContest contest, long mostSteps = CountLimits.NashSteps)
    {
        var count = new CountInProgress(contest, contest.Share);
        const int Most = CountLimits.NashProjects;
        var running = count.Running.Length;
        if (running > Most)
        {
            throw CountException.Because(
                $"The rule snw counts at most {Most} projects, not {running:N0}. Use another rule."
            );
        }

        if (contest.Ballots.Distinct > CountLimits.NashBallots)
        {
            throw CountException.Because(
                $"The rule snw counts at most {CountLimits.NashBallots:N0} different ballots. Use another rule."
            );
        }

        var search = new NashSearch(count, mostSteps);
        search.Visit(0, contest.Budget, 0);
        foreach (var project in search.projects.Where(project => search.best[project]))
        {
            count.Take(StepKind.Nash, new Pick(project));
        }

        return count.Finish();
    }

    /// <summary>
    /// ln(after ÷ before) for a ratio from 1 to 2, by a series: <see cref="Math.Log(double)"/> differs between
    /// platforms.
    /// </summary>
    private static double LogRatio(double after, double before)
    {
        var z = (after - before) / (after + before);
        var sum = 0.0;
        var power = z;
        for (var divisor = 1; power > 1e-17 * z; divisor += 2)
        {
            sum += power / divisor;
            power *= z * z;
        }

        return 2 * sum;
    }

    /// <summary>
    /// Tries every way to decide the remaining projects. The gain is the logarithm of the product's growth.
    /// </summary>
    private void Visit(int next, long left, double gain)
    {
        while (next < projects.Length && !CanAdd(projects[next], left))
        {
            next++;
        }

        if (gain + MostGain(next, left) <= bestGain + tolerance)
        {
            return;
        }

        if (next == projects.Length)
        {
            best = [.. chosen];
            bestGain = gain;
            return;
        }

        var project = projects[next];
        Visit(next + 1, left - contest.Costs[project], gain + Add(project));
        Undo(project);
        Visit(next + 1, left, gain);
    }

    private void CountSteps(long more)
    {
        steps += more;
        if (steps > mostSteps)
        {
            throw CountException.Because(
                $"The search for snw did not end within {mostSteps:N0} steps. Use another rule."
            );
        }
    }

    private bool CanAdd(int project, long left)
    {
        foreach (var rival in contest.Rivals[project])
        {
            if (chosen[rival])
            {
                return false;
            }
        }

        return contest.Costs[project] <= left;
    }

    private double Add(int project)
    {
        chosen[project] = true;
        var gain = 0.0;
        foreach (var (ballot, points) in contest.Ballots.Supporters.Of(project))
        {
            gain += contest.Ballots.Copies(ballot) * LogRatio(factors[ballot] + points, factors[ballot]);
            factors[ballot] += points;
        }

        return gain;
    }

    private void Undo(int project)
    {
        chosen[project] = false;
        foreach (var (ballot, points) in contest.Ballots.Supporters.Of(project))
        {
            factors[ballot] -= points;
        }
    }

    /// <summary>
    /// An upper bound of what can still be gained: the logarithm's tangent, with projects bought in fractions.
    /// </summary>
    private double MostGain(int next, long left)
    {
        Span<double> rates = stackalloc double[CountLimits.NashProjects];
        Span<long> costs = stackalloc long[CountLimits.NashProjects];
        var count = 0;
        foreach (var project in projects.AsSpan(next))
        {
            if (CanAdd(project, left))
            {
                var supporters = contest.Ballots.Supporters.Of(project);
                var slope = 0.0;
                foreach (var (ballot, points) in supporters)
                {
                    slope += contest.Ballots.Copies(ballot) * (points / factors[ballot]);
                }

                steps += supporters.Length;

                // Negative, so that the sort puts the best rate first.
                rates[count] = -slope / contest.Costs[project];
                costs[count] = contest.Costs[project];
                count++;
            }
        }

        CountSteps(projects.Length);
        rates[..count].Sort(costs[..count]);
        var mostGain = 0.0;
        for (var i = 0; i < count && left > 0; i++)
        {
            mostGain -= rates[i] * Math.Min(costs[i], left);
            left -= costs[i];
        }

        return mostGain;
    }
}
