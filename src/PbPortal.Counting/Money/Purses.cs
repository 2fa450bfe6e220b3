namespace PbPortal.Counting.Money;

/// <summary>
/// One purse for each distinct ballot, and the support and reach that follow from them. When a project stops running,
/// only its supporters are visited, and the totals of their other projects move by the difference.
/// </summary>
internal sealed class Purses
{
    private readonly BallotBox box;
    private readonly Account[] accounts;
    private readonly Total[] totals;
    private WaterLevel.Term[]? terms;

    public Purses(BallotBox box, double purse)
    {
        this.box = box;
        Start = purse;
        accounts = new Account[box.Distinct];
        totals = new Total[box.ProjectCount];
        for (var ballot = 0; ballot < accounts.Length; ballot++)
        {
            var marks = box.Marks(ballot);
            var points = 0L;
            foreach (var mark in marks)
            {
                points += mark.Points;
            }

            var copies = box.Copies(ballot);
            accounts[ballot] = new Account { Purse = purse, RunningPoints = points, Copies = copies };
            var perPoint = copies * (purse / points);
            foreach (var mark in marks)
            {
                totals[mark.Project].Support += perPoint * mark.Points;
            }
        }

        for (var project = 0; project < totals.Length; project++)
        {
            totals[project].Reach = purse * box.Supporters.Voters[project];
        }
    }

    /// <summary>What each voter started with.</summary>
    public double Start { get; }

    // Rounding can leave a total that should be zero just below it.
    public double Support(int project) => totals[project].Support > 0 ? totals[project].Support : 0;

    public double Reach(int project) => totals[project].Reach > 0 ? totals[project].Reach : 0;

    /// <summary>Charges a running project's supporters and spreads what they keep over their other running projects.</summary>
    public (double Paid, double Exhausted) Remove(int project, Charge charge)
    {
        var (paid, exhausted) = (0.0, 0.0);
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var (purse, runningPoints) = (account.Purse, account.RunningPoints);
            if (purse == 0)
            {
                continue;
            }

            var payment = charge.On(purse, supporter.Points, runningPoints);
            account.Purse = purse - payment;
            account.RunningPoints = runningPoints - supporter.Points;
            var spent = account.Copies * payment;
            paid += spent;
            if (account.RunningPoints == 0)
            {
                exhausted += account.Copies * account.Purse;
                continue;
            }

            // The totals of projects that have stopped running move too. Nothing reads them, and it saves a test.
            var perPoint = account.Copies * ((account.Purse / account.RunningPoints) - (purse / runningPoints));
            foreach (var mark in box.Marks(supporter.Ballot))
            {
                ref var total = ref totals[mark.Project];
                total.Support += perPoint * mark.Points;
                total.Reach -= spent;
            }
        }

        return (paid, exhausted);
    }

    /// <summary>A project's support, split into that of voters with no other running project and that of the rest.</summary>
    public (double Lone, double Others) SplitSupport(int project)
    {
        var (lone, others) = (0.0, 0.0);
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var held = account.Copies * Charge.Holding(account.Purse, supporter.Points, account.RunningPoints);
            if (account.RunningPoints == supporter.Points)
            {
                lone += held;
            }
            else
            {
                others += held;
            }
        }

        return (lone, others);
    }

    /// <summary>The t at which min(purse, t × holding), over a project's supporters, adds up to the target.</summary>
    public double MultipleOfHoldings(int project, double target)
    {
        var terms = Terms();
        var count = 0;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var money = account.Copies * account.Purse;
            terms[count] = new(money, Charge.Holding(money, supporter.Points, account.RunningPoints));
            count += money > 0 ? 1 : 0;
        }

        return WaterLevel.Solve(terms.AsSpan(0, count), target);
    }

    /// <summary>The x at which min(holding, x), over the supporters who have another running project, adds up to the target.</summary>
    public double LevelOfHoldings(int project, double target)
    {
        var terms = Terms();
        var count = 0;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            terms[count] = new(account.Copies * Charge.Holding(account.Purse, supporter.Points, account.RunningPoints), account.Copies);
            count += account.RunningPoints != supporter.Points ? 1 : 0;
        }

        return WaterLevel.Solve(terms.AsSpan(0, count), target);
    }

    private WaterLevel.Term[] Terms() => terms ??= new WaterLevel.Term[box.Supporters.Longest];

    private struct Account
    {
        public double Purse;

        /// <summary>No longer kept up once the purse is empty, when it cannot matter.</summary>
        public double RunningPoints;
        public double Copies;
    }

    private struct Total
    {
        public double Support;
        public double Reach;
    }
}
