namespace PbPortal.Elections.Model;

public enum BallotKind
{
    /// <summary>She splits 100 cents over her projects.</summary>
    Coin,

    /// <summary>Each of her projects gets one point, which is stored as a share of one cent.</summary>
    Ticks,
}
