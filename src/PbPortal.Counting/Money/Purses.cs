using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PbPortal.Counting.Money;

/// <summary>
/// One purse for each distinct ballot, and the support and reach that follow from them. When a project stops running,
/// only its supporters are visited, and the totals of their other projects move by the difference.
/// </summary>
internal sealed class Purses
{
    private readonly BallotBox box;

    // Rented, because a count is short enough for large allocations to show; as bytes, whose pool is compiled ahead of
    // time.
    private readonly byte[] accountBytes;
    private readonly byte[] termBytes;

    // Each project's support and reach, side by side so that one addition moves both.
    private readonly Vector128<double>[] totals;

    public Purses(BallotBox box, double purse)
    {
        this.box = box;
        Start = purse;
        accountBytes = ArrayPool<byte>.Shared.Rent(box.Distinct * Unsafe.SizeOf<Account>());
        termBytes = ArrayPool<byte>.Shared.Rent(box.Supporters.Longest * Unsafe.SizeOf<WaterLevel.Term>());
        totals = new Vector128<double>[box.ProjectCount];
        var support = new double[box.ProjectCount];
        Open(box, purse, Accounts[..box.Distinct], support);
        for (var project = 0; project < totals.Length; project++)
        {
            totals[project] = Vector128.Create(support[project], purse * box.Supporters.Voters[project]);
        }
    }

    /// <summary>What each voter started with.</summary>
    public double Start { get; }

    private Span<Account> Accounts => MemoryMarshal.Cast<byte, Account>(accountBytes.AsSpan());

    private Span<WaterLevel.Term> Terms => MemoryMarshal.Cast<byte, WaterLevel.Term>(termBytes.AsSpan());

    /// <summary>
    /// A project's support and reach. Rounding can leave a total that should be zero just below it, which reads as
    /// zero.
    /// </summary>
    public (double Support, double Reach) Standing(int project)
    {
        var total = totals[project] & Vector128.GreaterThan(totals[project], Vector128<double>.Zero);
        return (total.GetElement(0), total.GetElement(1));
    }

    /// <summary>
    /// Charges a running project's supporters and spreads what they keep over their other running projects.
    /// </summary>
    public (double Paid, double Exhausted) Remove(int project, Charge charge)
    {
        var paid = 0.0;
        var exhausted = 0.0;
        var allTotals = totals;
        var allMarks = box.AllMarks;
        var accounts = Accounts;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var purse = account.Purse;
            var runningPoints = account.RunningPoints;
            if (purse == 0)
            {
                continue;
            }

            var payment = charge.On(purse, supporter.Points, runningPoints);
            var kept = purse - payment;
            var otherPoints = runningPoints - supporter.Points;
            account.Purse = kept;
            account.RunningPoints = otherPoints;
            var spent = account.Copies * payment;
            paid += spent;
            if (otherPoints == 0)
            {
                exhausted += account.Copies * kept;
                continue;
            }

            // The totals of projects that have stopped running move too. Nothing reads them, and it saves a test.
            var perPoint = account.Copies * ((kept / otherPoints) - (purse / runningPoints));
            for (int i = account.FirstMark, end = account.EndMark; i < end; i++)
            {
                var mark = allMarks[i];
                allTotals[mark.Project] += Vector128.Create(perPoint * mark.Points, -spent);
            }
        }

        return (paid, exhausted);
    }

    /// <summary>
    /// A project's support, split into that of voters with no other running project and that of the rest.
    /// </summary>
    public (double Lone, double Others) SplitSupport(int project)
    {
        var sums = Vector128<double>.Zero;
        var accounts = Accounts;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var held = account.Copies * Charge.Holding(account.Purse, supporter.Points, account.RunningPoints);
            var lone = Vector128.Equals(
                Vector128.Create(account.RunningPoints),
                Vector128.Create((double)supporter.Points)
            );

            // Masks in place of a branch: a lone supporter adds to the first lane, and any other to the second.
            sums += Vector128.Create(held) & (lone ^ Vector128.Create(0L, -1L).AsDouble());
        }

        return (sums.GetElement(0), sums.GetElement(1));
    }

    /// <summary>The t at which min(purse, t × holding), over a project's supporters, adds up to the target.</summary>
    public double MultipleOfHoldings(int project, double target)
    {
        var accounts = Accounts;
        var terms = Terms;
        var count = 0;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var money = account.Copies * account.Purse;
            terms[count] = new(Cap: money, Weight: Charge.Holding(money, supporter.Points, account.RunningPoints));
            count += money > 0 ? 1 : 0;
        }

        return WaterLevel.Solve(terms[..count], target);
    }

    /// <summary>
    /// The x at which min(holding, x), over the supporters who have another running project, adds up to the target.
    /// </summary>
    public double LevelOfHoldings(int project, double target)
    {
        var accounts = Accounts;
        var terms = Terms;
        var count = 0;
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var account = ref accounts[supporter.Ballot];
            var held = account.Copies * Charge.Holding(account.Purse, supporter.Points, account.RunningPoints);
            terms[count] = new(Cap: held, Weight: account.Copies);
            count += account.RunningPoints != supporter.Points ? 1 : 0;
        }

        return WaterLevel.Solve(terms[..count], target);
    }

    /// <summary>Gives the rented memory back. Nothing may be called afterwards.</summary>
    public void Close()
    {
        ArrayPool<byte>.Shared.Return(accountBytes);
        ArrayPool<byte>.Shared.Return(termBytes);
    }

    private static void Open(BallotBox box, double purse, Span<Account> accounts, double[] support)
    {
        var starts = box.Starts;
        var copies = box.AllCopies;
        var allMarks = box.AllMarks;
        for (var ballot = 0; ballot < accounts.Length; ballot++)
        {
            var first = starts[ballot];
            var end = starts[ballot + 1];
            var points = 0L;
            for (var i = first; i < end; i++)
            {
                points += allMarks[i].Points;
            }

            ref var account = ref accounts[ballot];
            account.Purse = purse;
            account.RunningPoints = points;
            account.Copies = copies[ballot];
            account.FirstMark = first;
            account.EndMark = end;
            var perPoint = account.Copies * (purse / account.RunningPoints);
            for (var i = first; i < end; i++)
            {
                support[allMarks[i].Project] += perPoint * allMarks[i].Points;
            }
        }
    }

    private struct Account
    {
        public double Purse;

        /// <summary>No longer kept up once the purse is empty, when it cannot matter.</summary>
        public double RunningPoints;
        public double Copies;
        public int FirstMark;
        public int EndMark;
    }
}
