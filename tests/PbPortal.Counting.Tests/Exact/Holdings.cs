namespace PbPortal.Counting.Tests.Exact;

/// <summary>
/// What each voter has on each project. Money is moved from cell to cell, as the paper describes it; there are no
/// purses.
/// </summary>
internal sealed class Holdings
{
    private readonly int[][] _points;
    private readonly Fraction[][] _held;

    public Holdings(int[][] points, IEnumerable<int> running, long budget)
    {
        _points = points;
        _held = [.. points.Select(ballot => new Fraction[ballot.Length])];
        Running = [.. running];
        foreach (var voter in Voters)
        {
            Spread(voter, new Fraction(budget, points.Length));
        }
    }

    public List<int> Running { get; }

    public IEnumerable<int> Voters => Enumerable.Range(0, _points.Length);

    public bool HasAnother(int voter, int project) => Running.Exists(p => p != project && _points[voter][p] > 0);

    /// <summary>What each voter has on the project.</summary>
    public Fraction[] On(int project) => [.. _held.Select(row => row[project])];

    /// <summary>All that each supporter of the project has, and zero for the other voters.</summary>
    public Fraction[] WithinReach(int project) =>
        [.. Voters.Select(v => _points[v][project] > 0 ? Fraction.Sum(_held[v]) : default)];

    public Dictionary<int, (Fraction Support, Fraction Reach)> Standings()
    {
        Fraction[] all = [.. _held.Select(Fraction.Sum)];
        return Running.ToDictionary(
            p => p,
            p => (Fraction.Sum(On(p)), Fraction.Sum(all.Where((_, v) => _points[v][p] > 0)))
        );
    }

    /// <summary>
    /// Takes a project out. Each voter's surplus moves to her other projects, and her shortfall is drawn from them.
    /// </summary>
    public void Remove(int project, Fraction[]? payments = null)
    {
        if (!Running.Remove(project))
        {
            return;
        }

        foreach (var voter in Voters)
        {
            Spread(voter, _held[voter][project] - (payments?[voter] ?? default));
            _held[voter][project] = default;
        }
    }

    private void Spread(int voter, Fraction amount)
    {
        if (amount.IsZero)
        {
            return;
        }

        var points = _points[voter];
        var total = Running.Sum(p => points[p]);
        foreach (var project in Running.Where(p => points[p] > 0))
        {
            _held[voter][project] += amount * new Fraction(points[project], total);
        }
    }
}
