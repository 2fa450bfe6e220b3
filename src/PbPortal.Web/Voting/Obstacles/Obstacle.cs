namespace PbPortal.Web.Voting.Obstacles;

/// <summary>Why a voter cannot go on with a ballot.</summary>
public enum Obstacle
{
    NotOpenYet,
    Closed,

    /// <summary>The device holds the draft of a voter who is no longer signed in.</summary>
    SignedOut,
    NoBudget,
    NotHerBudget,
    NoProjects,
    VotedOnPaper,
    SignInForReceipt,
    NoBallot,
}
