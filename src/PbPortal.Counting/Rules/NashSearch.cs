using PbPortal.Counting.Outcomes;

namespace PbPortal.Counting.Rules;

/// <summary>
/// Smoothed Nash welfare: the affordable set with the greatest product, over voters, of her points for it plus the most
/// points that any affordable set would give her. Found by branch and bound. Of equal sets, the first in tie order
/// stands.
/// </summary>
internal sealed class NashSearch
{
    private readonly Field field;
    private readonly int[] projects;
    private readonly bool[] chosen;
    private readonly double tolerance;
    private readonly long mostSteps;

    // Each distinct ballot's factor of the product, in points. They are whole numbers, so undoing a choice is exact.
    private readonly double[] factors;
    private bool[] best;
    private double bestGain = double.NegativeInfinity;
    private long steps;

    private NashSearch(Tally tally, long mostSteps)
    {
        this.mostSteps = mostSteps;
        field = tally.Field;
        projects = [.. tally.Running];
        Array.Sort(projects, new TieOrder(field).Compare);
        best = chosen = new bool[field.Costs.Length];
        tolerance = 1e-12 * field.Ballots.Count;
        factors = new double[field.Ballots.Distinct];
        var free = Tally.FreeProjects(field).ToHashSet();
        var wishes = new double[field.Costs.Length];
        for (var ballot = 0; ballot < factors.Length; ballot++)
        {
            var certain = 0.0;
            Array.Clear(wishes);
            foreach (var mark in field.Ballots.Marks(ballot))
            {
                certain += free.Contains(mark.Project) ? mark.Points : 0;
                wishes[mark.Project] = projects.Contains(mark.Project) ? mark.Points : 0;
            }

            // A voter whom no set can serve has the factor 0 for all of them. No affordable project is hers, so she
            // never counts.
            var most = Knapsack.Best(field, wishes);
            Spend(most.Steps);
            factors[ballot] = most.IsExact
                ? (2 * certain) + most.Value
                : throw CountException.Because(
                    $"The rule snw cannot find the best set for one of the ballots exactly. Use another rule."
                );
        }
    }

    public static Transcript Count(Field field, long mostSteps = CountLimits.NashSteps)
    {
        var tally = new Tally(field, field.Share);
        if (tally.Running.Length > CountLimits.NashProjects)
        {
            throw CountException.Because(
                $"The rule snw counts at most {CountLimits.NashProjects} projects, not {tally.Running.Length:N0}. Use another rule."
            );
        }

        if (field.Ballots.Distinct > CountLimits.NashBallots)
        {
            throw CountException.Because(
                $"The rule snw counts at most {CountLimits.NashBallots:N0} different ballots. Use another rule."
            );
        }

        var search = new NashSearch(tally, mostSteps);
        search.Visit(0, field.Budget, 0);
        foreach (var project in search.projects.Where(project => search.best[project]))
        {
            tally.Take(StepKind.Nash, new Pick(project));
        }

        return tally.Finish();
    }

    /// <summary>
    /// ln(after ÷ before) for a ratio from 1 to 2, by a series: <see cref="Math.Log(double)"/> differs between
    /// platforms.
    /// </summary>
    private static double LogRatio(double after, double before)
    {
        var z = (after - before) / (after + before);
        var sum = 0.0;
        for (var (power, divisor) = (z, 1); power > 1e-17 * z; power *= z * z, divisor += 2)
        {
            sum += power / divisor;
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

        if (gain + Promise(next, left) <= bestGain + tolerance)
        {
            return;
        }

        if (next == projects.Length)
        {
            (best, bestGain) = ([.. chosen], gain);
            return;
        }

        var project = projects[next];
        Visit(next + 1, left - field.Costs[project], gain + Add(project));
        Undo(project);
        Visit(next + 1, left, gain);
    }

    private void Spend(long more)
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
        foreach (var rival in field.Rivals[project])
        {
            if (chosen[rival])
            {
                return false;
            }
        }

        return field.Costs[project] <= left;
    }

    private double Add(int project)
    {
        chosen[project] = true;
        var gain = 0.0;
        foreach (var (ballot, points) in field.Ballots.Supporters.Of(project))
        {
            gain += field.Ballots.Copies(ballot) * LogRatio(factors[ballot] + points, factors[ballot]);
            factors[ballot] += points;
        }

        return gain;
    }

    private void Undo(int project)
    {
        chosen[project] = false;
        foreach (var (ballot, points) in field.Ballots.Supporters.Of(project))
        {
            factors[ballot] -= points;
        }
    }

    /// <summary>
    /// An upper bound of what can still be gained: the logarithm's tangent, with projects bought in fractions.
    /// </summary>
    private double Promise(int next, long left)
    {
        Span<double> rates = stackalloc double[CountLimits.NashProjects];
        Span<long> costs = stackalloc long[CountLimits.NashProjects];
        var count = 0;
        foreach (var project in projects.AsSpan(next))
        {
            if (CanAdd(project, left))
            {
                var supporters = field.Ballots.Supporters.Of(project);
                var slope = 0.0;
                foreach (var (ballot, points) in supporters)
                {
                    slope += field.Ballots.Copies(ballot) * (points / factors[ballot]);
                }

                steps += supporters.Length;
                (rates[count], costs[count]) = (-slope / field.Costs[project], field.Costs[project]);
                count++;
            }
        }

        Spend(projects.Length);
        rates[..count].Sort(costs[..count]);
        var promise = 0.0;
        for (var i = 0; i < count && left > 0; left -= costs[i++])
        {
            promise -= rates[i] * Math.Min(costs[i], left);
        }

        return promise;
    }
}
