namespace PbPortal.Counting.Tests.Exact;

/// <summary>
/// The decisions so far, and the clauses that all rules share: tolerance, ties, fit, rivals and free projects.
/// </summary>
internal sealed class ExactTally
{
    public static readonly ExactPriority Amount = (amount, _) => amount;
    public static readonly ExactPriority Excess = (amount, cost) => amount - cost;
    public static readonly ExactPriority Ratio = (amount, cost) => amount / cost;

    private readonly Fraction _epsilon;

    public ExactTally(PlainElection election)
    {
        Election = election;
        Ballots = election.StruckBallots();
        _epsilon = new Fraction(election.Budget, 10_000_000_000);
        Open = Ballots.Length == 0 ? [] : InTieOrder(election.Projects.Where(election.Stands));
        while (Open.FindAll(p => election.Costs[p] == 0) is [var free, ..])
        {
            Fund(new ExactRound(free, ExactStep.Free, [free]));
        }
    }

    public PlainElection Election { get; }

    public int[][] Ballots { get; }

    /// <summary>The projects that stand, are not funded and have no funded rival, in tie order.</summary>
    public List<int> Open { get; }

    public List<ExactRound> Rounds { get; } = [];

    public List<int> Funded { get; } = [];

    public bool Fits(int project) => Election.Cost(Funded) + Election.Costs[project] <= Election.Budget;

    public bool Covers(Fraction amount, int project) => amount + _epsilon >= Election.Costs[project];

    public void Fund(ExactRound round)
    {
        Rounds.Add(round);
        Funded.Add(round.Project);
        Open.RemoveAll(p => p == round.Project || Election.AreRivals(p, round.Project));
    }

    /// <summary>The projects that tie for first, the winner of the tie first.</summary>
    public int[] Best(IReadOnlyCollection<int> projects, Func<int, Fraction> amount, ExactPriority priority)
    {
        var best = projects.Max(p => priority(amount(p), Election.Costs[p]));
        return [.. InTieOrder(projects.Where(p => priority(amount(p) + _epsilon, Election.Costs[p]) >= best))];
    }

    /// <summary>The projects that tie for last, the loser of the tie first.</summary>
    public int[] Worst(IReadOnlyCollection<int> projects, Func<int, Fraction> amount, ExactPriority priority)
    {
        var worst = projects.Min(p => priority(amount(p), Election.Costs[p]));
        return
        [
            .. InTieOrder(projects.Where(p => priority(amount(p) - _epsilon, Election.Costs[p]) <= worst))
                .AsEnumerable()
                .Reverse(),
        ];
    }

    /// <summary>Ranks the open projects once, then walks the list and funds whatever fits.</summary>
    public void FundGreedily(
        ExactStep step,
        Func<int, Fraction> amount,
        ExactPriority priority,
        bool stopAtMisfit = false
    ) => Walk(step, stopAtMisfit, waiting => Best(waiting, amount, priority));

    /// <summary>The same by the sum of points, where there is no tolerance.</summary>
    public void FundByVotes(ExactStep step, bool stopAtMisfit = false)
    {
        var votes = Election.Projects.Select(p => Ballots.Sum(ballot => (long)ballot[p])).ToArray();
        Walk(step, stopAtMisfit, waiting => [.. waiting.Where(p => votes[p] == waiting.Max(q => votes[q]))]);
    }

    private void Walk(ExactStep step, bool stopAtMisfit, Func<List<int>, int[]> next)
    {
        var waiting = Open.ToList();
        while (waiting.Count > 0)
        {
            var tied = next(waiting);
            if (Fits(tied[0]))
            {
                Fund(new ExactRound(tied[0], step, tied));
            }
            else if (stopAtMisfit)
            {
                return;
            }

            waiting.RemoveAll(p => p == tied[0] || !Open.Contains(p));
        }
    }

    private List<int> InTieOrder(IEnumerable<int> projects) =>
        [.. projects.OrderByDescending(Election.Supporters).ThenBy(p => Election.Costs[p]).ThenBy(p => p)];
}
