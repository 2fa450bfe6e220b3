using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PbPortal.Counting.Money;

/// <summary>
/// Purses for the recounts of Equal Shares, where a supporter pays min(purse, price × points). The copies of a ballot
/// pay as one. Sums run in four lanes on every processor, with or without vector instructions, so they come out the
/// same on all.
/// </summary>
internal sealed class PricedPurses
{
    private const int Lanes = 4;

    private readonly int[] copies;

    // One more than there are ballots: each project's lists are padded to whole vectors with the last, which stays
    // empty.
    private readonly double[] money;
    private readonly int[][] ballots;
    private readonly double[][] points;

    public PricedPurses(BallotBox box)
    {
        copies = box.AllCopies;
        money = new double[box.Distinct + 1];
        ballots = new int[box.ProjectCount][];
        points = new double[box.ProjectCount][];
        for (var project = 0; project < box.ProjectCount; project++)
        {
            var supporters = box.Supporters.Of(project);
            ballots[project] = new int[(supporters.Length + Lanes - 1) / Lanes * Lanes];
            points[project] = new double[ballots[project].Length];
            Array.Fill(ballots[project], box.Distinct);
            for (var i = 0; i < supporters.Length; i++)
            {
                ballots[project][i] = supporters[i].Ballot;
                points[project][i] = (double)copies[supporters[i].Ballot] * supporters[i].Points;
            }
        }
    }

    public void Fill(double purse)
    {
        var purses = money.AsSpan(0, copies.Length);
        for (var ballot = 0; ballot < purses.Length; ballot++)
        {
            purses[ballot] = purse * copies[ballot];
        }
    }

    /// <summary>
    /// What a project's supporters would pay at a price, the points of those with money to spare, and its reach.
    /// </summary>
    public (double Paid, double OpenPoints, double Reach) At(int project, double price)
    {
        var purses = money;
        var supporters = MemoryMarshal.Cast<int, FourBallots>(ballots[project]);
        var weights = MemoryMarshal.Cast<double, Vector256<double>>(points[project].AsSpan())[..supporters.Length];
        var paid = Vector256<double>.Zero;
        var open = Vector256<double>.Zero;
        var reach = Vector256<double>.Zero;
        var prices = Vector256.Create(price);
        for (var i = 0; i < supporters.Length; i++)
        {
            ref readonly var four = ref supporters[i];
            var held = Vector256.Create(purses[four.A], purses[four.B], purses[four.C], purses[four.D]);
            var due = prices * weights[i];
            paid += Vector256.MinNative(held, due);
            open += weights[i] & Vector256.GreaterThan(held, due);
            reach += held;
        }

        return (Sum(paid), Sum(open), Sum(reach));
    }

    public double PriceThatEmptiesAll(int project)
    {
        var price = 0.0;
        for (var i = 0; i < points[project].Length && points[project][i] > 0; i++)
        {
            price = Math.Max(price, money[ballots[project][i]] / points[project][i]);
        }

        return price;
    }

    public void Pay(int project, double price)
    {
        var purses = money;
        var supporters = ballots[project];
        var weights = points[project].AsSpan(0, supporters.Length);
        for (var i = 0; i < supporters.Length; i++)
        {
            ref var purse = ref purses[supporters[i]];
            purse -= double.MinNative(purse, price * weights[i]);
        }
    }

    // Vector256.Sum does not promise an order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    private readonly record struct FourBallots(int A, int B, int C, int D);
}
