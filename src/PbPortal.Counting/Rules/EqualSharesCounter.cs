using PbPortal.Counting.Money;

namespace PbPortal.Counting.Rules;

/// <summary>
/// Counts by Equal Shares for one size of purse after another, with no transcript. A project's ρ only rises as purses
/// empty, so an old value is a lower bound, and only the project with the lowest bound needs a closer look.
/// </summary>
internal sealed class EqualSharesCounter(PreparedContest contest, int[] contenders)
{
    private const double TieMargin = 1 + 1e-10;
    private const double Unaffordable = double.PositiveInfinity;

    private readonly PricedPurses purses = new(contest.Ballots);
    private readonly TieOrder ties = new(contest);
    private readonly Estimate[] estimates = new Estimate[contest.Costs.Length];
    private readonly bool[] settled = new bool[contest.Costs.Length];
    private readonly int[] tied = new int[contenders.Length];

    // The projects that may still be affordable, with the lowest bound last.
    private readonly int[] queue = new int[contenders.Length];
    private int queued;

    public int[] Contenders => contenders;

    /// <param name="purse">What each voter starts with.</param>
    /// <param name="withinBudget">Whether a project must fit the budget left. A recount ignores the budget.</param>
    public CountAtPurse Count(long purse, bool withinBudget)
    {
        Begin(purse);
        var rounds = new List<(Pick, double)>();
        var left = contest.Budget;
        while (left >= 0 && Cheapest(rounds.Count + 1, withinBudget ? left : long.MaxValue) is { } pick)
        {
            var project = pick.Project;
            var rho = estimates[project].Rho;
            rounds.Add((pick, rho));
            purses.Pay(project, rho * contest.Costs[project]);
            left -= contest.Costs[project];
            settled[project] = true;
            foreach (var rival in contest.Rivals[project])
            {
                settled[rival] = true;
            }
        }

        var roomForMore = Array.Exists(contenders, project => !settled[project] && contest.Costs[project] <= left);
        return new CountAtPurse(rounds, Overspent: left < 0, roomForMore);
    }

    private void Begin(long purse)
    {
        purses.Fill(purse);
        Array.Clear(settled);
        queued = 0;
        foreach (var project in contenders)
        {
            // If no purse runs short, each point pays the same part of the cost.
            estimates[project] = new Estimate { Rho = 1.0 / contest.Points[project] };
            if (contest.Covers((double)purse * contest.Supporters[project], project))
            {
                Enqueue(project);
            }
        }
    }

    private Pick? Cheapest(int round, long left)
    {
        var tiedCount = 0;
        var limit = Unaffordable;
        while (queued > 0 && estimates[queue[queued - 1]].Rho <= limit)
        {
            var project = queue[--queued];
            ref var estimate = ref estimates[project];
            if (settled[project] || contest.Costs[project] > left)
            {
                continue;
            }

            if (estimate.Round == round && estimate.Exact)
            {
                limit = Math.Min(limit, estimate.Rho * TieMargin);
                tied[tiedCount++] = project;
                continue;
            }

            Refine(project, ref estimate, round);
            if (estimate.Rho != Unaffordable)
            {
                Enqueue(project);
            }
        }

        if (tiedCount == 0)
        {
            return null;
        }

        var cheapest = tied.AsSpan(0, tiedCount);
        cheapest.Sort();
        foreach (var project in cheapest)
        {
            Enqueue(project);
        }

        return ties.First(cheapest);
    }

    /// <summary>
    /// One step of Newton's method. What the supporters pay is concave and piecewise linear in ρ, so a step never
    /// passes the answer, and has reached it when no further purse runs short.
    /// </summary>
    private void Refine(int project, ref Estimate estimate, int round)
    {
        double cost = contest.Costs[project];
        var price = estimate.Rho * cost;
        var (paid, openPoints, reach) = purses.At(project, price);
        if (!contest.Covers(reach, project))
        {
            estimate.Rho = Unaffordable;
        }
        else if (reach <= cost)
        {
            estimate.Rho = Math.Max(estimate.Rho, purses.PriceThatEmptiesAll(project) / cost);
            estimate.Exact = true;
        }
        else if (paid >= cost || openPoints == 0 || (estimate.Round == round && openPoints == estimate.OpenPoints))
        {
            estimate.Exact = true;
        }
        else
        {
            estimate.Exact = cost - paid <= 1e-13 * price * openPoints;
            estimate.Rho += (cost - paid) / openPoints / cost;
        }

        estimate.Round = round;
        estimate.OpenPoints = openPoints;
    }

    private void Enqueue(int project)
    {
        var place = queued++;
        while (place > 0 && estimates[queue[place - 1]].Rho < estimates[project].Rho)
        {
            queue[place] = queue[place - 1];
            place--;
        }

        queue[place] = project;
    }

    /// <param name="Rounds">Each funded project with its ρ. An overspent count stops early.</param>
    /// <param name="Overspent">Whether it spent more than the budget.</param>
    /// <param name="RoomForMore">Whether a running project with a supporter fits what is left.</param>
    internal sealed record CountAtPurse(List<(Pick Pick, double Rho)> Rounds, bool Overspent, bool RoomForMore);

    private struct Estimate
    {
        /// <summary>A lower bound of the project's ρ.</summary>
        public double Rho;

        /// <summary>
        /// The round, from 1, of the last look at the project. The next two fields hold only for that round.
        /// </summary>
        public int Round;
        public bool Exact;
        public double OpenPoints;
    }
}
