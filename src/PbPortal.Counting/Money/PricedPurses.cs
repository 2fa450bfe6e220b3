namespace PbPortal.Counting.Money;

/// <summary>Purses for the recounts of Equal Shares, where a supporter pays min(purse, price × points).</summary>
internal sealed class PricedPurses(BallotBox box)
{
    private readonly double[] purses = new double[box.Distinct];

    public void Fill(double purse) => Array.Fill(purses, purse);

    /// <summary>What a project's supporters would pay at a price, the points of those who would have money left, and all that they have.</summary>
    public (double Paid, double OpenPoints, double Reach) At(int project, double price)
    {
        var (paid, open, reach) = (0.0, 0.0, 0.0);
        foreach (var supporter in box.Supporters.Of(project))
        {
            var (purse, copies, due) = (purses[supporter.Ballot], (double)box.Copies(supporter.Ballot), price * supporter.Points);
            paid += copies * double.MinNative(purse, due);
            open += purse > due ? copies * supporter.Points : 0;
            reach += copies * purse;
        }

        return (paid, open, reach);
    }

    public double PriceThatEmptiesAll(int project)
    {
        var price = 0.0;
        foreach (var supporter in box.Supporters.Of(project))
        {
            price = Math.Max(price, purses[supporter.Ballot] / supporter.Points);
        }

        return price;
    }

    public void Pay(int project, double price)
    {
        foreach (var supporter in box.Supporters.Of(project))
        {
            ref var purse = ref purses[supporter.Ballot];
            purse -= double.MinNative(purse, price * supporter.Points);
        }
    }
}
